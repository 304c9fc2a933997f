package io.fenceline.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code fenceline} command. */
@Command(name = "fenceline", mixinStandardHelpOptions = true, description = "Monitors the noise of gas-turbine plants.")
public final class Fenceline {
    private Fenceline() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Fenceline()).execute(arguments));
    }
}
