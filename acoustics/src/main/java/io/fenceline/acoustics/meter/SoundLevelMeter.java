package io.fenceline.acoustics.meter;

import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Decibels;
import java.util.List;

/**
 * An integrating sound level meter with one-third-octave bands. Feed it samples, end an interval wherever you like,
 * and read that interval's levels. It allocates nothing as it runs, and is for one thread.
 */
public final class SoundLevelMeter {
    public static final int LOWEST_RATE = 16_000;
    public static final int HIGHEST_RATE = 192_000;

    /** Converters clip a few steps short of their largest number. */
    private static final double CLIPPING = 0.999;

    private static final List<Broadband> BROADBAND = List.of(Broadband.values());

    private final double fullScale;
    private final FilterBank bank;
    private final WeightingFilter weighting;
    private final Detectors detectors;
    private final double[] a = new double[FilterBank.BLOCK];
    private final double[] c = new double[FilterBank.BLOCK];
    private final double[] bandLevels;
    private final double[] levels = new double[BROADBAND.size()];
    private boolean clipping;
    private boolean overloaded;

    /** A meter for which a sample of 1.0 is a peak level of {@code fullScale} dB. */
    public SoundLevelMeter(int rate, double fullScale) {
        if (rate < LOWEST_RATE || rate > HIGHEST_RATE) {
            throw new IllegalArgumentException("a rate of " + rate + " Hz is outside 16 to 192 kHz");
        }
        this.fullScale = fullScale;
        bank = new FilterBank(rate);
        weighting = new WeightingFilter(rate);
        detectors = new Detectors(rate);
        bandLevels = new double[bank.bands().count()];
    }

    /** From 12.5 Hz to 20 kHz, or as high as the rate carries. */
    public BandRange bands() {
        return bank.bands();
    }

    /** Takes finite samples, with full scale at 1.0. */
    public void process(double[] samples, int from, int to) {
        for (int start = from; start < to; start += FilterBank.BLOCK) {
            int end = Math.min(to, start + FilterBank.BLOCK);
            for (int i = start; i < end; i++) {
                if (Math.abs(samples[i]) >= CLIPPING) {
                    clipping = true;
                }
            }
            bank.process(samples, start, end);
            weighting.process(samples, start, end, a, c);
            detectors.process(a, c, end - start);
        }
    }

    /** Ends an interval and begins the next. The filters and the time weightings run on. */
    public void endInterval() {
        for (int band = 0; band < bandLevels.length; band++) {
            bandLevels[band] = fullScale + Decibels.level(bank.takeMeanSquare(band));
        }
        for (int i = 0; i < levels.length; i++) {
            levels[i] = fullScale + Decibels.level(detectors.square(BROADBAND.get(i)));
        }
        detectors.restart();
        overloaded = clipping;
        clipping = false;
    }

    /** A level of the interval that ended last; minus infinity for digital silence. */
    public double level(Broadband level) {
        return levels[BROADBAND.indexOf(level)];
    }

    /** The unweighted Leq of the band at this position of {@link #bands}. */
    public double bandLevel(int position) {
        return bandLevels[position];
    }

    public boolean overloaded() {
        return overloaded;
    }
}
