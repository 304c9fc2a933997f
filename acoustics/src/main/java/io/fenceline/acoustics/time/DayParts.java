package io.fenceline.acoustics.time;

import java.time.LocalTime;

/**
 * When day, evening and night begin.
 *
 * @param night for Ldn and CNEL
 * @param ldenNight for Lden, whose standard night begins an hour later
 */
public record DayParts(LocalTime day, LocalTime evening, LocalTime night, LocalTime ldenNight) {
    public static final DayParts STANDARD =
            new DayParts(LocalTime.of(7, 0), LocalTime.of(19, 0), LocalTime.of(22, 0), LocalTime.of(23, 0));

    /** The hours of Lday. */
    public Hours dayHours() {
        return new Hours(day, night);
    }

    /** The hours of Lnight. */
    public Hours nightHours() {
        return new Hours(night, day);
    }
}
