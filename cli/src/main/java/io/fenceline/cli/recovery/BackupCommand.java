package io.fenceline.cli.recovery;

import io.fenceline.cli.embedded.DataFolder;
import io.fenceline.cli.embedded.EmbeddedPostgres;
import io.fenceline.cli.embedded.StartException;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fenceline backup}. */
@Command(
        name = "backup",
        description = "Packs a stopped server's data folder into one file, which only its owner can read.",
        footer = {
            "",
            "Agents keep their readings while the server is stopped.",
            "",
            "Example:",
            "  fenceline backup --data /var/lib/fenceline --out fenceline.tar.gz"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class BackupCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: data).")
    private Path data = Path.of("data");

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The file to write.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        if (!Files.exists(data.resolve("format"))) {
            throw new InputException("--data: " + data + " is not a data folder that 'fenceline serve' has used");
        }
        Path beside = Objects.requireNonNull(out.toAbsolutePath().getParent());
        if (!Files.isDirectory(beside) || beside.toRealPath().startsWith(data.toRealPath())) {
            throw new InputException("--out: " + out + " must be in a folder that exists, outside the data folder");
        }
        try (DataFolder held = DataFolder.take(data)
                .orElseThrow(() -> new StartException("a server is running on " + data
                        + "; stop it first, so that Kafka and the database are copied at one moment"))) {
            new EmbeddedPostgres(held).stop();
            Path draft = Files.createTempFile(beside, "backup", ".new");
            try {
                Archive.write(data.toRealPath(), draft);
                try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
                Files.move(draft, out, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        command.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "Wrote %s (%.1f MB). It holds the installation's passwords.%n",
                        out,
                        Files.size(out) / 1e6);
        return 0;
    }
}
