package io.fenceline.acoustics.exposure;

import java.util.OptionalDouble;

/** Noise dose under 29 CFR 1910.95, with its 5 dB exchange rate. A dose of 1 is the limit, and 0.5 the action level. */
public final class OshaDose {
    private static final double THRESHOLD = 80;

    private OshaDose() {}

    /** C/T for some hours at one level. Levels under 80 dB add nothing. */
    public static double of(double decibels, double hours) {
        return decibels < THRESHOLD ? 0 : hours / permittedHours(decibels);
    }

    public static double permittedHours(double decibels) {
        return 8 / Math.pow(2, (decibels - 90) / 5);
    }

    /** The steady level that gives this dose in eight hours; none for no dose. */
    public static OptionalDouble timeWeightedAverage(double dose) {
        return dose > 0 ? OptionalDouble.of(90 + 16.61 * Math.log10(dose)) : OptionalDouble.empty();
    }
}
