package io.fenceline.edge.fuzz;

import io.fenceline.edge.agent.AgentFile;
import io.fenceline.edge.log.LogFile;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Reading;
import io.fenceline.edge.source.MeterFile;
import io.fenceline.edge.spool.Spool;
import io.fenceline.edge.table.Sheet;
import io.fenceline.edge.table.TextFormat;
import io.fenceline.edge.table.TextSheet;
import io.fenceline.schemas.InputException;
import io.fenceline.schemas.mqtt.Ack;
import io.fenceline.schemas.mqtt.DeviceMessage;
import io.fenceline.schemas.mqtt.MessageDecoder;
import io.fenceline.schemas.mqtt.MessageEncoder;
import io.fenceline.schemas.mqtt.MqttTopic;
import io.fenceline.schemas.site.SiteFile;
import io.fenceline.schemas.yaml.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Jazzer's target. Whatever the bytes, a parser gives a result within the limits, or an {@link InputException}. */
public final class Parsers {
    /** An input's first byte picks one of these. */
    static final List<String> NAMES = List.of("message", "log", "file", "agent", "spool", "site");

    private static final Path SCRATCH = Path.of(".");
    private static final Instant NOW = Instant.parse("2200-01-01T00:00:00Z");
    private static final ReadOptions WITH_SCALE = new ReadOptions(
            MqttTopic.Kind.LEVELS,
            ZoneId.of("America/Chicago"),
            null,
            null,
            null,
            null,
            null,
            null,
            Map.of(),
            120.0,
            null);

    private Parsers() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        String parser = NAMES.get(Math.floorMod(input[0], NAMES.size()));
        byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
        try {
            switch (parser) {
                case "message" -> message(bytes);
                case "log" -> log(bytes);
                case "file" ->
                    new MeterFile(Files.write(SCRATCH.resolve("input"), bytes), "input", WITH_SCALE)
                            .read(Parsers::check);
                case "agent" -> AgentFile.read(Files.write(SCRATCH.resolve("input"), bytes));
                case "spool" -> spool(bytes);
                case "site" -> SiteFile.parse("site", TextFiles.read(Files.write(SCRATCH.resolve("input"), bytes)));
                default -> throw new IllegalArgumentException(parser);
            }
        } catch (InputException refusal) {
            Objects.requireNonNull(refusal.getMessage());
        }
    }

    private static void message(byte[] bytes) {
        Ack.parse(bytes);
        for (MqttTopic.Kind kind : MqttTopic.Kind.values()) {
            if (MessageDecoder.decode(kind, bytes, NOW) instanceof MessageDecoder.Accepted accepted) {
                requireAccepted(accepted.message());
            }
        }
    }

    private static void log(byte[] bytes) {
        MqttTopic.Kind kind = ReadOptions.KINDS.get(bytes.length % 8 < 6 ? 0 : bytes.length % 8 - 5);
        Sheet sheet = new TextSheet("log", TextFormat.detect("log", bytes), () -> new ByteArrayInputStream(bytes));
        new LogFile(
                        "log",
                        List.of(sheet),
                        new ReadOptions(
                                kind, WITH_SCALE.zone(), null, null, null, null, null, null, Map.of(), null, null))
                .read(Parsers::check);
    }

    private static void spool(byte[] bytes) throws IOException {
        Files.write(SCRATCH.resolve("000000000001.spool"), bytes);
        try (Spool spool = new Spool(SCRATCH, Spool.Limits.DEFAULT)) {
            if (Stream.generate(spool::nextBacklog)
                            .takeWhile(Optional::isPresent)
                            .count()
                    != spool.backlog()) {
                throw new AssertionError("the spool counts messages that it cannot give out");
            }
        }
    }

    private static void check(Reading reading) {
        if (reading.end() < NOW.getEpochSecond()) {
            requireAccepted(
                    reading.shape().message("id", reading.start(), reading.seconds(), List.of(reading.values())));
        }
    }

    private static void requireAccepted(DeviceMessage message) {
        MessageDecoder.Outcome outcome =
                MessageDecoder.decode(MqttTopic.Kind.of(message), MessageEncoder.compact(message), NOW);
        if (!(outcome instanceof MessageDecoder.Accepted accepted)
                || !accepted.dropped().isEmpty()) {
            throw new AssertionError("the server would not take this whole: " + outcome);
        }
    }
}
