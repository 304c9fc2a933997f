package io.fenceline.acoustics.rating;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Spectrum;
import io.fenceline.acoustics.level.Decibels;

/** The D weighting for aircraft noise, which is tabulated from 50 Hz to 12.5 kHz only. */
final class DWeighting {
    private static final Spectrum TABLE =
            Spectrum.of(BandRange.between(Bandwidth.THIRD, Band.HZ_50, Band.HZ_12500), new double[] {
                -12.8, -10.9, -9.0, -7.2, -5.5, -4.0, -2.6, -1.6, -0.8, -0.4, -0.3, -0.5, -0.6, 0, 2.0, 4.9, 7.9, 10.6,
                11.5, 11.1, 9.6, 7.6, 5.5, 3.4, -1.4
            });

    private DWeighting() {}

    /** The weighted sum of the bands that the table has. */
    static double total(Spectrum spectrum) {
        return Decibels.sum(TABLE.levels().entrySet().stream()
                .mapToDouble(
                        weight -> spectrum.level(weight.getKey()).orElse(Double.NEGATIVE_INFINITY) + weight.getValue())
                .toArray());
    }
}
