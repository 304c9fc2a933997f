package io.fenceline.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fenceline completion}. */
@Command(
        name = "completion",
        description = "Prints the script that completes commands and options in bash and zsh.",
        footer = {"", "Example:", "  source <(fenceline completion)"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        command.commandLine()
                .getOut()
                .println(AutoComplete.bash(command.root().name(), command.root().commandLine()));
    }
}
