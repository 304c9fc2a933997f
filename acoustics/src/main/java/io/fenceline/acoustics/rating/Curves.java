package io.fenceline.acoustics.rating;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Spectrum;
import io.fenceline.acoustics.level.Decibels;
import java.util.Arrays;
import java.util.Optional;

/** A family of room criterion curves from 16 Hz to 8 kHz, tabulated every 5 dB. */
public final class Curves {
    public static final BandRange OCTAVES = BandRange.between(Bandwidth.OCTAVE, Band.HZ_16, Band.HZ_8000);

    /** Noise criteria. */
    public static final Curves NC = new Curves(15, new int[][] {
        {78, 61, 47, 36, 28, 22, 18, 14, 12, 11},
        {79, 63, 50, 40, 33, 26, 22, 20, 17, 16},
        {80, 65, 54, 44, 37, 31, 27, 24, 22, 22},
        {81, 68, 57, 48, 41, 35, 32, 29, 28, 27},
        {82, 71, 60, 52, 45, 40, 36, 34, 33, 32},
        {84, 74, 64, 56, 50, 44, 41, 39, 38, 37},
        {85, 76, 67, 60, 54, 49, 46, 44, 43, 42},
        {87, 79, 71, 64, 58, 54, 51, 49, 48, 47},
        {89, 82, 74, 67, 62, 58, 56, 54, 53, 52},
        {90, 85, 77, 71, 66, 63, 60, 59, 58, 57},
        {90, 88, 80, 75, 71, 68, 65, 64, 63, 62},
        {90, 90, 84, 79, 75, 72, 71, 70, 68, 68}
    });

    /** Beranek's balanced noise criteria. */
    public static final Curves NCB = new Curves(10, new int[][] {
        {78, 59, 43, 30, 21, 15, 12, 8, 5, 2},
        {79, 61, 45, 34, 26, 20, 17, 13, 10, 7},
        {80, 63, 49, 38, 30, 25, 22, 18, 15, 12},
        {81, 66, 52, 42, 35, 30, 27, 23, 20, 17},
        {82, 69, 55, 46, 40, 35, 32, 28, 25, 22},
        {84, 71, 58, 50, 44, 40, 37, 33, 30, 27},
        {85, 74, 62, 54, 49, 45, 42, 38, 35, 32},
        {87, 76, 65, 58, 53, 50, 47, 43, 40, 37},
        {89, 79, 69, 62, 58, 55, 52, 49, 46, 43},
        {92, 82, 72, 67, 63, 60, 57, 54, 51, 48},
        {94, 85, 76, 71, 67, 64, 62, 59, 56, 53},
        {97, 88, 79, 75, 72, 69, 66, 64, 61, 58}
    });

    private static final int STEP = 5;

    private final int lowest;
    private final int[][] curves;

    private Curves(int lowest, int[][] curves) {
        this.lowest = lowest;
        this.curves = curves;
    }

    public int lowest() {
        return lowest;
    }

    public int highest() {
        return lowest + STEP * (curves.length - 1);
    }

    /** The curve of this rating, interpolated; none outside the family. */
    public Optional<Spectrum> curve(double rating) {
        if (rating < lowest || rating > highest()) {
            return Optional.empty();
        }
        int below = Math.min((int) ((rating - lowest) / STEP), curves.length - 2);
        double share = (rating - lowest) / STEP - below;
        double[] levels = new double[OCTAVES.count()];
        Arrays.setAll(levels, i -> curves[below][i] + share * (curves[below + 1][i] - curves[below][i]));
        return Optional.of(Spectrum.of(OCTAVES, levels));
    }

    /** The lowest interpolated curve that this level does not exceed; infinite above the family. */
    double reachedBy(Band band, double level) {
        int column = OCTAVES.bands().indexOf(band);
        for (int i = 0; i < curves.length; i++) {
            if (!Decibels.exceeds(level, curves[i][column])) {
                return i == 0
                        ? lowest
                        : lowest
                                + STEP
                                        * (i
                                                - (curves[i][column] - level)
                                                        / (curves[i][column] - curves[i - 1][column]));
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
