package io.fenceline.acoustics.level;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Weighting;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Reads the spectra of one message into one minute. Spectra with every band are summed here first and handed over once,
 * since this loop sees every value that enters the system.
 */
final class SpectraReader {
    private static final double[] A_FACTORS = factors(Weighting.A);
    private static final double[] C_FACTORS = factors(Weighting.C);

    /** Odd multipliers, one for each band. Stored fingerprints depend on them. */
    private static final int[] WEIGHTS = IntStream.range(0, Band.COUNT)
            .map(band -> Integer.rotateLeft((band + 1) * 0x9E3779B1, 15) * 0x85EBCA6B | 1)
            .toArray();

    private final BandRange range;
    private final float[] spectra;
    private final BandSums sums;
    private final int first;
    private final int stride;

    /** Of the spectrum last read; NaN where it has a gap. */
    private final double[] energies;

    private final double[] wholeExposure;
    private int wholeSeconds;
    private int gaps;
    private int fingerprint;

    SpectraReader(BandRange range, float[] spectra, BandSums sums) {
        this.range = range;
        this.spectra = spectra;
        this.sums = sums;
        this.first = range.first().index();
        this.stride = range.width().thirds();
        this.energies = new double[range.count()];
        this.wholeExposure = new double[range.count()];
    }

    /** Reads one sample's spectrum, and tells whether it has any value. */
    boolean read(int sample) {
        int missing = 0;
        int print = stride;
        for (int b = 0, at = sample * energies.length; b < energies.length; b++, at++) {
            float decibels = spectra[at];
            if (Float.isNaN(decibels)) {
                energies[b] = Double.NaN;
                missing++;
            } else {
                int level = (int) Math.rint(decibels * 1000.0);
                energies[b] = Millidecibels.energy(level);
                print += (2 * level + 1) * WEIGHTS[first + b * stride];
            }
        }
        gaps = missing;
        fingerprint = print;
        return missing < energies.length;
    }

    int fingerprint() {
        return fingerprint;
    }

    /** Counts the spectrum last read for some seconds. */
    void count(int seconds) {
        if (gaps > 0) {
            hand(Arrays.stream(energies).map(energy -> energy * seconds).toArray(), seconds);
            return;
        }
        for (int b = 0; b < energies.length; b++) {
            wholeExposure[b] += energies[b] * seconds;
        }
        wholeSeconds += seconds;
    }

    void finish() {
        hand(wholeExposure, wholeSeconds);
    }

    /** An octave is the sum of its three thirds, and is absent unless all three are there. */
    private void hand(double[] exposure, int seconds) {
        for (int b = 0, band = first; b < exposure.length && seconds > 0; b++, band += stride) {
            if (!Double.isNaN(exposure[b])) {
                sums.add(BandSums.slot(range.width(), band), exposure[b], seconds);
            }
            double octave = stride == 1 && band % 3 == 2 && b >= 2
                    ? exposure[b - 2] + exposure[b - 1] + exposure[b]
                    : Double.NaN;
            if (!Double.isNaN(octave)) {
                sums.add(BandSums.slot(Bandwidth.OCTAVE, band), octave, seconds);
            }
        }
    }

    /** The A- or C-weighted level of the spectrum last read; none unless it reaches from 63 Hz to 8 kHz. */
    OptionalDouble weighted(Weighting weighting) {
        double[] factors = weighting == Weighting.A ? A_FACTORS : C_FACTORS;
        double energy = 0;
        int needed = (Band.HZ_8000.index() - Band.HZ_63.index()) / stride + 1;
        for (int b = 0, band = first; b < energies.length; b++, band += stride) {
            if (!Double.isNaN(energies[b])) {
                energy += energies[b] * factors[band];
                needed -= band >= Band.HZ_63.index() && band <= Band.HZ_8000.index() ? 1 : 0;
            }
        }
        return needed == 0 ? OptionalDouble.of(Decibels.level(energy)) : OptionalDouble.empty();
    }

    private static double[] factors(Weighting weighting) {
        return Arrays.stream(Band.values())
                .mapToDouble(band -> Decibels.energy(weighting.decibels(band)))
                .toArray();
    }
}
