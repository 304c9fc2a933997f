package io.fenceline.acoustics.level;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Spectrum;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Everything measured over some time, in a form that adds up: energies, durations, maxima and the histogram. */
public final class LevelSum {
    static final int NO_MAXIMUM = Integer.MIN_VALUE;
    static final List<Broadband> MAXIMA = List.of(Broadband.LAFMAX, Broadband.LASMAX, Broadband.LCPEAK);

    final EnergyMean a = new EnergyMean();
    final EnergyMean c = new EnergyMean();
    final int[] maxima = {NO_MAXIMUM, NO_MAXIMUM, NO_MAXIMUM};
    final int[] maximaSeconds = new int[MAXIMA.size()];
    final LevelHistogram histogram = new LevelHistogram();
    final BandSums bands = new BandSums();
    int seconds;
    int overloadSeconds;
    int step;

    public void add(LevelSum other) {
        if (other.seconds == 0) {
            return;
        }
        a.add(other.a);
        c.add(other.c);
        Arrays.setAll(maxima, i -> Math.max(maxima[i], other.maxima[i]));
        Arrays.setAll(maximaSeconds, i -> maximaSeconds[i] + other.maximaSeconds[i]);
        histogram.add(other.histogram);
        bands.add(other.bands);
        seconds += other.seconds;
        overloadSeconds += other.overloadSeconds;
        step = Math.max(step, other.step);
    }

    /** The time covered by any level. */
    public int seconds() {
        return seconds;
    }

    public int overloadSeconds() {
        return overloadSeconds;
    }

    /** The longest sample, in seconds. */
    public int step() {
        return step;
    }

    /** The energy mean of an equivalent level, or the highest of a maximum. */
    public OptionalDouble level(Broadband level) {
        return switch (level) {
            case LAEQ -> a.level();
            case LCEQ -> c.level();
            case LAFMAX, LASMAX, LCPEAK -> {
                int highest = maxima[MAXIMA.indexOf(level)];
                yield highest == NO_MAXIMUM ? OptionalDouble.empty() : OptionalDouble.of(highest / 1000.0);
            }
        };
    }

    /** The time behind a level.  */
    public int seconds(Broadband level) {
        return switch (level) {
            case LAEQ -> (int) a.seconds();
            case LCEQ -> (int) c.seconds();
            case LAFMAX, LASMAX, LCPEAK -> maximaSeconds[MAXIMA.indexOf(level)];
        };
    }

    public OptionalDouble level(Bandwidth width, Band band) {
        int slot = BandSums.slot(width, band.index());
        int duration = seconds(width, band);
        return duration == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Decibels.level(bands.exposure(slot) / duration));
    }

    public int seconds(Bandwidth width, Band band) {
        return width == Bandwidth.OCTAVE && !band.isOctaveCentre()
                ? 0
                : bands.seconds(BandSums.slot(width, band.index()));
    }

    public Spectrum spectrum(Bandwidth width) {
        Map<Band, Double> levels = new EnumMap<>(Band.class);
        for (Band band : Band.values()) {
            level(width, band).ifPresent(level -> levels.put(band, level));
        }
        return new Spectrum(width, levels);
    }

    public LevelHistogram histogram() {
        return histogram;
    }

    public void writeTo(ByteBuffer out) {
        out.putInt(seconds);
        if (seconds > 0) {
            out.putInt(overloadSeconds).putInt(step);
            a.writeTo(out);
            c.writeTo(out);
            for (int i = 0; i < maxima.length; i++) {
                out.putInt(maxima[i]).putInt(maximaSeconds[i]);
            }
            histogram.writeTo(out);
            bands.writeTo(out);
        }
    }

    /** Adds a sum that {@link #writeTo} wrote. */
    public void addFrom(ByteBuffer in) {
        int duration = in.getInt();
        if (duration > 0) {
            seconds += duration;
            overloadSeconds += in.getInt();
            step = Math.max(step, in.getInt());
            a.addFrom(in);
            c.addFrom(in);
            for (int i = 0; i < maxima.length; i++) {
                maxima[i] = Math.max(maxima[i], in.getInt());
                maximaSeconds[i] += in.getInt();
            }
            histogram.addFrom(in);
            bands.addFrom(in);
        }
    }
}
