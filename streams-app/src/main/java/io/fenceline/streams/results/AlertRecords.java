package io.fenceline.streams.results;

import io.fenceline.acoustics.time.Span;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.site.AlertKind;
import java.time.Instant;
import java.util.Locale;

/** Builds the records of {@code fenceline.alerts}. */
public final class AlertRecords {
    /** Where an alert stands. */
    public enum State {
        OPEN,
        CLOSED,
        RETRACTED
    }

    private AlertRecords() {}

    /** An alert with no end, level or limit yet. The monitor is empty for a whole site. */
    public static Alert of(AlertKind kind, String monitor, long start, State state, String message) {
        Alert alert = new Alert();
        alert.setKind(kind.label());
        alert.setMonitor(monitor.isEmpty() ? null : monitor);
        alert.setStart(Instant.ofEpochSecond(start));
        alert.setState(state.name().toLowerCase(Locale.ROOT));
        alert.setMessage(message);
        return alert;
    }

    /** An alert on a stretch of time, with its worst value and the limit of that value. */
    public static Alert of(
            AlertKind kind, String monitor, Span span, State state, String message, double level, double max) {
        Alert alert = of(kind, monitor, span.start(), state, message);
        alert.setEnd(Instant.ofEpochSecond(span.end()));
        alert.setLevel(level);
        alert.setMax(max);
        return alert;
    }
}
