package io.fenceline.cli.demo;

import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.kafka.TopicFollower;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints a line whenever an alert appears or changes its state. */
final class AlertPrinter implements TopicFollower.Listener<Alert> {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("EEE HH:mm zzz", Locale.ENGLISH);

    private final ZoneId zone;
    private final PrintWriter out;
    private final Map<String, String> states = new HashMap<>();

    AlertPrinter(ZoneId zone, PrintWriter out) {
        this.zone = zone;
        this.out = out;
    }

    @Override
    public void changed(String key, @Nullable Alert alert) {
        if (alert != null && !alert.getState().equals(states.put(key, alert.getState()))) {
            String about = Stream.of(alert.getLimit(), alert.getMonitor())
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" at "));
            out.printf(
                    "ALERT %s, %s: %s, from %s. %s%n",
                    alert.getKind(),
                    alert.getState(),
                    about,
                    TIME.format(alert.getStart().atZone(zone)),
                    alert.getMessage());
            out.flush();
        }
    }
}
