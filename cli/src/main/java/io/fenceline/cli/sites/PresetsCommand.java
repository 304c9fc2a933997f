package io.fenceline.cli.sites;

import io.fenceline.schemas.site.Preset;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fenceline presets}. */
@Command(
        name = "presets",
        description = "Lists the published limits that a site file can name.",
        footer = {"", "Example, in a site file:", "  limits: [{preset: ferc, monitors: [house]}]"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class PresetsCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        for (Preset preset : Preset.all()) {
            out.printf("%-21s %s%n%-21s Source: %s%n", preset.name(), preset.summary(), "", preset.source());
        }
        out.printf("%n%s%n", Preset.CAUTION);
    }
}
