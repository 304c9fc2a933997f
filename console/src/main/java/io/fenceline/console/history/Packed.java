package io.fenceline.console.history;

import org.jspecify.annotations.Nullable;

/**
 * Levels in two bytes: whole steps of 0.005 dB, rounded down. Every boundary of rounding to 0.01, 0.1 or 1 dB is a
 * step, so a packed level rounds exactly as the original does.
 */
final class Packed {
    private static final int STEPS_PER_DECIBEL = 200;
    private static final int THOUSANDTHS_PER_STEP = 1000 / STEPS_PER_DECIBEL;

    /** A float may fall this far short of the decimal that it stands for. */
    private static final double FLOAT_ERROR = 1e-5;

    private Packed() {}

    /** Null for no level, and for one above 163 dB, which no microphone gives. One below -163 dB is raised to that. */
    static @Nullable Short of(@Nullable Number level) {
        double steps = level == null ? Double.NaN : Math.floor((level.doubleValue() + FLOAT_ERROR) * STEPS_PER_DECIBEL);
        return steps <= Short.MAX_VALUE ? Short.valueOf((short) Math.max(steps, Short.MIN_VALUE)) : null;
    }

    static short ofThousandths(int thousandths) {
        if (thousandths < 0 || thousandths / THOUSANDTHS_PER_STEP > Short.MAX_VALUE) {
            throw new IllegalArgumentException(thousandths / 1000.0 + " dB is not a second's LAeq");
        }
        return (short) (thousandths / THOUSANDTHS_PER_STEP);
    }

    static int thousandths(short packed) {
        return packed * THOUSANDTHS_PER_STEP;
    }

    /** The middle of the step, so that a mean of many has no bias. */
    static @Nullable Float level(@Nullable Number packed) {
        return packed == null ? null : Float.valueOf((packed.intValue() + 0.5f) / STEPS_PER_DECIBEL);
    }
}
