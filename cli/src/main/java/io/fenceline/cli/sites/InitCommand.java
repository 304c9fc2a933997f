package io.fenceline.cli.sites;

import io.fenceline.schemas.InputException;
import io.fenceline.schemas.site.Site;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fenceline init}. */
@Command(
        name = "init",
        description = "Writes a commented site file and agent file to start from, with JSON Schemas for editors.",
        footer = {"", "Example:", "  fenceline init myplant --site riverside --zone America/Chicago"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class InitCommand implements Callable<Integer> {
    private static final String EXAMPLE_SITE = "riverside";
    private static final String EXAMPLE_ZONE = "America/Chicago";

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "DIR", arity = "0..1", description = "Where to write (default: here).")
    private Path folder = Path.of("");

    @Option(names = "--site", paramLabel = "ID", description = "The site's id (default: riverside).")
    private String site = EXAMPLE_SITE;

    @Option(names = "--zone", paramLabel = "ZONE", description = "Its time zone (default: this computer's).")
    private ZoneId zone = ZoneId.systemDefault();

    @Override
    public Integer call() throws IOException {
        if (!Site.ID.matcher(site).matches()) {
            throw new InputException("--site: an id is up to 64 letters, digits, dots, hyphens or underscores");
        }
        Path siteFile = folder.resolve("sites").resolve(site + ".yaml");
        Path agentFile = folder.resolve("agent.yaml");
        for (Path file : List.of(siteFile, agentFile)) {
            if (Files.exists(file)) {
                throw new InputException(file + " exists already, and nothing was written; name another folder");
            }
        }
        Files.createDirectories(folder.resolve("sites"));
        Files.createDirectories(folder.resolve("logs"));
        for (String schema : List.of("site.schema.json", "agent.schema.json")) {
            Files.writeString(folder.resolve(schema), resource(schema));
        }
        Files.writeString(siteFile, filledIn("riverside.yaml", "../site.schema.json"), StandardOpenOption.CREATE_NEW);
        Files.writeString(agentFile, filledIn("agent.yaml", "agent.schema.json"), StandardOpenOption.CREATE_NEW);
        PrintWriter out = command.commandLine().getOut();
        out.println("Wrote " + siteFile + " and " + agentFile
                + ". Their distances and limits are examples: put in your own. Then:");
        out.println("  fenceline check " + siteFile + " " + agentFile);
        out.println("  fenceline serve --sites " + folder.resolve("sites") + " --data " + folder.resolve("data"));
        return 0;
    }

    private String filledIn(String template, String schema) throws IOException {
        String text = resource(template)
                .replace(EXAMPLE_ZONE, zone.getId())
                .replace(": " + EXAMPLE_SITE + "\n", ": " + site + "\n");
        return "# yaml-language-server: $schema=" + schema + "\n"
                + (site.equals(EXAMPLE_SITE) ? text : text.replace("Riverside Peaking Station", site));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(InitCommand.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
