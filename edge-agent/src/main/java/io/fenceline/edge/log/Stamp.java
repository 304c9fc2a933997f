package io.fenceline.edge.log;

import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day, or both, as a row has them.
 *
 * @param millis since midnight, or -1 with no time
 */
record Stamp(
        @Nullable WrittenDate date, long millis, @Nullable ZoneOffset offset) {
    static final long DAY = 86_400_000;

    boolean hasTime() {
        return millis >= 0;
    }

    static boolean isDated(@Nullable Stamp stamp) {
        return stamp != null && stamp.date != null;
    }

    static boolean isTimed(@Nullable Stamp stamp) {
        return stamp != null && stamp.hasTime();
    }

    /** A time on the clock, given as milliseconds since 1970 on that clock. */
    static Stamp of(long local, @Nullable ZoneOffset offset) {
        return new Stamp(
                WrittenDate.of(LocalDate.ofEpochDay(Math.floorDiv(local, DAY))), Math.floorMod(local, DAY), offset);
    }
}
