package io.fenceline.edge;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.edge.link.Parcel;
import io.fenceline.edge.spool.Spool;
import io.fenceline.schemas.mqtt.MessageDecoder;
import io.fenceline.schemas.mqtt.MessageEncoder;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What release 0.1 wrote. Every later build must read these bytes; add files, and never change one. */
class FrozenFormatsTest {
    private static final Path FROZEN = Path.of("src/test/resources/frozen/0.1");
    private static final Instant NOW = Instant.parse("2026-05-15T00:00:00Z");

    private static String meaning(MqttTopic.Kind kind, byte[] payload) {
        return new String(
                MessageEncoder.json(((MessageDecoder.Accepted) MessageDecoder.decode(kind, payload, NOW)).message()),
                StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"levels.bin", "levels.json", "weather.json", "plant.json", "calibration.json", "status.json"})
    void wireMessagesKeepTheirMeaning(String name) throws IOException {
        String kind = name.substring(0, name.indexOf('.'));

        assertThat(meaning(MqttTopic.Kind.of(kind).orElseThrow(), Files.readAllBytes(FROZEN.resolve(name))))
                .isEqualTo(Files.readString(FROZEN.resolve(kind + ".json")).strip());
    }

    @Test
    void aSpoolOpensWhole(@TempDir Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(FROZEN.resolve("spool")).skip(1)) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        folder.resolve(FROZEN.resolve("spool")
                                .relativize(file)
                                .toString()
                                .replace(".bin", "")));
            }
        }
        List<String> rejected = new ArrayList<>();

        try (Spool spool = new Spool(folder, Spool.Limits.DEFAULT)) {
            for (String kind : List.of("levels", "plant")) {
                Parcel parcel = spool.nextBacklog().orElseThrow();
                assertThat(parcel.topic()).hasToString("fenceline/v1/riverside/p1/" + kind);
                assertThat(meaning(parcel.topic().kind(), parcel.payload()))
                        .isEqualTo(
                                Files.readString(FROZEN.resolve(kind + ".json")).strip());
            }
            assertThat(spool.nextBacklog()).isEmpty();
            spool.reviewRejected(false, record -> rejected.add(record.parcel().id() + ": " + record.note()));
        }
        assertThat(rejected).containsExactly("c1: unknown monitor");
    }
}
