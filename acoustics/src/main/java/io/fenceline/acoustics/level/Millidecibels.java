package io.fenceline.acoustics.level;

import java.util.Arrays;

/** Levels as whole thousandths of a decibel: exact to store and to compare, and quick to turn into energy. */
public final class Millidecibels {
    private static final int LOWEST = -131_072;
    private static final int FINE_BITS = 9;
    private static final double[] COARSE = table(768, LOWEST, 1 << FINE_BITS);
    private static final double[] FINE = table(1 << FINE_BITS, 0, 1);

    /** A float holds a level up to 160 dB to within this many thousandths. */
    private static final double FLOAT_ERROR = 0.02;

    private Millidecibels() {}

    /** The nearest thousandth that lies in the same 0.1 dB class, so that no level is rounded twice. */
    public static int of(double decibels) {
        double exact = decibels * 1000;
        int nearest = (int) Math.floor(exact + 0.5);
        return exact < nearest - FLOAT_ERROR && Math.floorMod(nearest, 100) == 50 ? nearest - 1 : nearest;
    }

    public static double energy(int thousandths) {
        int above = thousandths - LOWEST;
        if (above < 0 || above >> FINE_BITS >= COARSE.length) {
            return Decibels.energy(thousandths / 1000.0);
        }
        return COARSE[above >> FINE_BITS] * FINE[above & (FINE.length - 1)];
    }

    /** The 0.1 dB class, in tenths of a decibel. */
    public static int tenths(int thousandths) {
        return Math.floorDiv(thousandths + 50, 100);
    }

    private static double[] table(int length, int first, int stride) {
        double[] energies = new double[length];
        Arrays.setAll(energies, i -> Math.pow(10, (first + i * stride) / 10_000.0));
        return energies;
    }
}
