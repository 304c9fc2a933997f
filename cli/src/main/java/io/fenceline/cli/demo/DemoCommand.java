package io.fenceline.cli.demo;

import io.fenceline.cli.serve.Foreground;
import io.fenceline.cli.serve.ServerSettings;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.apache.commons.io.file.PathUtils;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code fenceline demo}. */
@Command(
        name = "demo",
        description = "Runs the server with a simulated plant, and prints its alerts as they happen.",
        footer = {
            "",
            "Without --data, everything is kept in a temporary folder that goes when the demo stops.",
            "",
            "Example:",
            "  fenceline demo --http-port 8090"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private ServerSettings settings;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (settings.sites().isPresent()) {
            throw new InputException("the demo has a site of its own; for yours, use 'fenceline serve --sites'");
        }
        boolean temporary = settings.data().isEmpty();
        Path data = temporary
                ? Files.createTempDirectory("fenceline-demo")
                : settings.data().orElseThrow();
        Path sites = Files.createDirectories(data.resolve("demo-sites"));
        Path firstRun = sites.resolve("first-run");
        if (!Files.exists(firstRun)) {
            Files.writeString(sites.resolve("demo.yaml"), Demo.siteFile());
            Files.writeString(firstRun, Instant.now().toString());
        }
        Instant anchor = Instant.parse(Files.readString(firstRun).strip());
        PrintWriter out = command.commandLine().getOut();
        return Foreground.run(
                settings.withSites(sites).withData(data),
                server -> {
                    Foreground.describe(server, out);
                    out.println(
                            "The plant is SIMULATED: two turbines, eight monitors, a residence and a weather mast.");
                    out.println("Open " + server.console() + " while its last two days fill in. Ctrl-C stops it.");
                    Demo.attach(server, anchor, out);
                },
                () -> {
                    if (temporary) {
                        delete(data);
                    }
                });
    }

    private static void delete(Path folder) {
        try {
            PathUtils.deleteDirectory(folder);
        } catch (IOException e) {
            LoggerFactory.getLogger(DemoCommand.class).warn("Could not remove {}: {}", folder, e.toString());
        }
    }
}
