package io.fenceline.edge.log;

import io.fenceline.acoustics.band.Weighting;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Reading;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Sheet;
import io.fenceline.edge.table.TextFormat;
import io.fenceline.edge.table.TextSheet;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads logs that are given as text, with '~' for a line break. */
final class Logs {
    private Logs() {}

    /** Settings as "zone=UTC stamps=end LAeq=3"; any unknown key maps a column. */
    static ReadOptions options(String settings) {
        Map<String, String> given = new HashMap<>(Map.of("zone", "UTC", "kind", "levels"));
        for (String setting : settings == null ? new String[0] : settings.split(" +")) {
            given.put(setting.split("=")[0], setting.split("=")[1]);
        }
        Function<String, Optional<String>> take = key -> Optional.ofNullable(given.remove(key));
        return new ReadOptions(
                take.apply("kind").flatMap(MqttTopic.Kind::of).orElseThrow(),
                take.apply("zone").map(ZoneId::of).orElseThrow(),
                take.apply("order").map(ReadOptions.DateOrder::valueOf).orElse(null),
                take.apply("stamps").map(ReadOptions.Stamps::valueOf).orElse(null),
                take.apply("step").flatMap(Durations::parse).orElse(null),
                take.apply("start").orElse(null),
                null,
                take.apply("weighting").map(Weighting::valueOf).orElse(null),
                given,
                null,
                null);
    }

    static Understanding read(byte[] bytes, String settings, Consumer<Reading> sink) {
        Sheet sheet = new TextSheet("log", TextFormat.detect("log", bytes), () -> new ByteArrayInputStream(bytes));
        return new LogFile("log", List.of(sheet), options(settings)).read(sink);
    }

    static List<Reading> readings(String text, String settings) {
        List<Reading> readings = new ArrayList<>();
        read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), settings, readings::add);
        return readings;
    }
}
