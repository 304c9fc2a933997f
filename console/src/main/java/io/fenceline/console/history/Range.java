package io.fenceline.console.history;

import io.fenceline.acoustics.time.Span;
import java.time.Instant;

/** A half-open range of time that a query asks for. */
public record Range(Instant from, Instant to) {
    /** Every time that a reading can have. */
    public static final Range ALL =
            new Range(Instant.parse("1999-12-01T00:00:00Z"), Instant.parse("2200-01-01T00:00:00Z"));

    public static Range of(Span span) {
        return new Range(Instant.ofEpochSecond(span.start()), Instant.ofEpochSecond(span.end()));
    }

    /** The whole seconds that start in it. */
    public Span span() {
        return new Span(
                from.minusNanos(1).getEpochSecond() + 1, to.minusNanos(1).getEpochSecond() + 1);
    }
}
