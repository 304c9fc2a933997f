package io.fenceline.acoustics.meter;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import java.util.Arrays;

/** The thirds from 12.5 Hz up. Each runs at the lowest rate that carries it, so all cost about as much as seven. */
final class FilterBank {
    static final int BLOCK = 1024;

    /** Below this a second would hold too few samples for a steady mean. */
    private static final int LOWEST_RATE = 300;

    private final BandRange bands;
    private final BandFilter[] filters;
    private final int[] halvings;
    private final Decimator[] decimators;
    private final double[] reduced = new double[BLOCK / 2 + 1];

    FilterBank(int rate) {
        Band top = Band.HZ_20000;
        while (BandFilter.upperEdge(top) > 0.48 * rate) {
            top = Band.at(top.index() - 1);
        }
        bands = BandRange.between(Bandwidth.THIRD, Band.HZ_12_5, top);
        filters = new BandFilter[bands.count()];
        halvings = new int[bands.count()];
        for (int i = 0; i < filters.length; i++) {
            double own = rate;
            while (BandFilter.upperEdge(bands.get(i)) <= Decimator.PASSBAND * own && own / 2 >= LOWEST_RATE) {
                own /= 2;
                halvings[i]++;
            }
            filters[i] = new BandFilter(bands.get(i), own);
        }
        decimators = new Decimator[halvings[0]];
        Arrays.setAll(decimators, stage -> new Decimator());
    }

    BandRange bands() {
        return bands;
    }

    /** Takes up to {@link #BLOCK} samples. */
    void process(double[] samples, int from, int to) {
        double[] signal = samples;
        int start = from;
        int end = to;
        int stage = 0;
        for (int i = filters.length - 1; i >= 0; i--) {
            for (; stage < halvings[i]; stage++) {
                end = decimators[stage].process(signal, start, end, reduced);
                signal = reduced;
                start = 0;
            }
            filters[i].process(signal, start, end);
        }
    }

    double takeMeanSquare(int band) {
        return filters[band].takeMeanSquare();
    }
}
