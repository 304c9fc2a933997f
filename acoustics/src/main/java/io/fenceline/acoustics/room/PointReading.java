package io.fenceline.acoustics.room;

import io.fenceline.acoustics.level.Decibels;

/** One point's level with the machine on, and with it off, as they enter the calculation (AHRI 575, 5.2). */
public record PointReading(String point, Observed on, Observed off) {
    private static final double MARGIN = 6;

    /** The highest and the lowest level within 0.5 m of the point; the same where it did not vary. */
    public record Observed(double highest, double lowest) {
        /** 5.1.5. */
        public boolean isTonal() {
            return !Decibels.exceeds(MARGIN, highest - lowest);
        }

        /** 5.2.2. */
        public double level() {
            return isTonal() ? highest - 3 : highest;
        }
    }

    /** 5.2.1. */
    public boolean isUncertain() {
        return Decibels.exceeds(MARGIN, on.level() - off.level());
    }
}
