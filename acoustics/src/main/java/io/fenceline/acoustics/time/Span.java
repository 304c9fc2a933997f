package io.fenceline.acoustics.time;

import java.time.Instant;

/** A half-open stretch of time, in seconds since 1970. */
public record Span(long start, long end) {
    public long seconds() {
        return end - start;
    }

    public boolean contains(long time) {
        return start <= time && time < end;
    }

    /** Widened to whole multiples of {@code unit} seconds. */
    public Span alignedTo(int unit) {
        return new Span(start - Math.floorMod(start, unit), end + Math.floorMod(-end, unit));
    }

    @Override
    public String toString() {
        return Instant.ofEpochSecond(start) + " to " + Instant.ofEpochSecond(end);
    }
}
