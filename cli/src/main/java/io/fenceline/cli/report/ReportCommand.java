package io.fenceline.cli.report;

import io.fenceline.cli.embedded.DataFolder;
import io.fenceline.cli.embedded.EmbeddedPostgres;
import io.fenceline.cli.embedded.Ports;
import io.fenceline.cli.remote.ServerOptions;
import io.fenceline.cli.serve.Secrets;
import io.fenceline.console.history.Database;
import io.fenceline.console.history.DatabaseAccess;
import io.fenceline.console.history.History;
import io.fenceline.console.report.ComplianceReport;
import io.fenceline.console.view.Links;
import io.fenceline.schemas.InputException;
import io.fenceline.schemas.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fenceline report}. */
@Command(
        name = "report",
        description = "Writes a site's compliance report as one HTML file, which a browser prints to PDF.",
        footer = {
            "",
            "It reads from --db, --url, --http-port or --data, whichever comes first in this list.",
            "The server of a data folder need not be running.",
            "",
            "Example:",
            "  fenceline report --site riverside --from 2026-03-01 --to 2026-03-31 --out march.html"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ReportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--site", paramLabel = "ID", required = true, description = "The site's id.")
    private String site;

    @Option(names = "--from", paramLabel = "DATE", required = true, description = "The first day, in the site's zone.")
    private String from;

    @Option(names = "--to", paramLabel = "DATE", required = true, description = "The last day, which is included.")
    private String to;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The file to write.")
    private Path out;

    @Option(names = "--db", paramLabel = "URL", description = "Read this PostgreSQL.")
    private @Nullable String db;

    @Option(names = "--db-user", paramLabel = "NAME", description = "Its user. The password is FENCELINE_DB_PASSWORD.")
    private @Nullable String dbUser;

    @Mixin
    private ServerOptions server;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String html = report(date("--from", from), date("--to", to));
        try {
            Files.createDirectories(out.toAbsolutePath().resolveSibling("."));
            Files.writeString(out, html);
        } catch (IOException e) {
            throw new InputException("--out: " + out + " cannot be written", e);
        }
        command.commandLine().getErr().println("Wrote " + out);
        return 0;
    }

    private String report(LocalDate first, LocalDate last) throws IOException, InterruptedException {
        if (db != null) {
            return read(DatabaseAccess.parse(db, dbUser, Secrets.find("DB_PASSWORD")), first, last);
        }
        Optional<Path> folder = server.folder();
        Optional<DataFolder> idle = folder.isPresent() ? DataFolder.take(folder.get()) : Optional.empty();
        if (idle.isEmpty()) {
            return server.client().get(Links.api(Links.site(site)) + "/report?first=" + first + "&last=" + last);
        }
        try (DataFolder held = idle.get();
                EmbeddedPostgres postgres = new EmbeddedPostgres(held)) {
            if (!postgres.exists()) {
                throw new InputException("--data: " + folder.get() + " holds no history; name its database with --db");
            }
            int port = new Ports().free();
            postgres.start(port);
            return read(postgres.access(port), first, last);
        }
    }

    private String read(DatabaseAccess access, LocalDate first, LocalDate last) throws InterruptedException {
        try (Database database = new Database(access)) {
            database.migrate(Duration.ZERO);
            History history = History.in(database);
            Site known = history.sites()
                    .find(site)
                    .orElseThrow(() -> new InputException("there is no site '" + site + "'; the history has: "
                            + String.join(", ", history.sites().ids())));
            return ComplianceReport.render(history, known, first, last, Clock.systemUTC());
        }
    }

    private static LocalDate date(String option, String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new InputException(option + " is '" + text + "'; expected a date such as 2026-03-22", e);
        }
    }
}
