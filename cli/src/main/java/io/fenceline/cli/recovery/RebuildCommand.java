package io.fenceline.cli.recovery;

import io.fenceline.cli.remote.ServerOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fenceline rebuild-history}. */
@Command(
        name = "rebuild-history",
        description =
                "Writes every result on the topics into the history again, mending rows that are missing or wrong.",
        footer = {
            "",
            "The server keeps running, and nothing is deleted.",
            "",
            "Example:",
            "  fenceline rebuild-history --data /var/lib/fenceline"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class RebuildCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private ServerOptions server;

    @Override
    public Integer call() throws IOException, InterruptedException {
        command.commandLine()
                .getOut()
                .println("Stored "
                        + server.client()
                                .post("/api/v1/history/rebuild")
                                .path("records")
                                .asLong() + " records again.");
        return 0;
    }
}
