package io.fenceline.acoustics.level;

import io.fenceline.acoustics.band.BandRange;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive samples of one monitor, each {@code step} seconds long. This is the hot path, so the columns are bare
 * arrays of decibels that are shared, not copied, and NaN is a gap.
 */
public final class Samples {
    public static final int OVERLOAD = 1;
    public static final int CALIBRATION = 2;
    public static final int MAINTENANCE = 4;

    private static final float[] NONE = {};

    private final long start;
    private final int step;
    private final int count;
    private final Map<Broadband, float[]> columns = new EnumMap<>(Broadband.class);
    private @Nullable BandRange bands;
    private float[] spectra = NONE;
    private byte[] flags = {};

    /** Samples with no values yet, the first starting {@code start} seconds after 1970. */
    public Samples(long start, int step, int count) {
        if (step < 1 || count < 0) {
            throw new IllegalArgumentException(count + " samples of " + step + " s");
        }
        this.start = start;
        this.step = step;
        this.count = count;
    }

    public Samples with(Broadband level, float... decibels) {
        requireLength(level.label(), decibels.length, count);
        columns.put(level, decibels);
        return this;
    }

    /** Adds unweighted band levels: every band of the first sample, then of the second, and so on. */
    public Samples withSpectra(BandRange range, float... decibels) {
        requireLength("spectra", decibels.length, (long) count * range.count());
        bands = range;
        spectra = decibels;
        return this;
    }

    public Samples withFlags(byte[] bits) {
        requireLength("flags", bits.length, count);
        flags = bits;
        return this;
    }

    public long start() {
        return start;
    }

    public long end() {
        return start + (long) count * step;
    }

    public int step() {
        return step;
    }

    public int count() {
        return count;
    }

    /** One value a sample, or none when this level was not measured. */
    public float[] column(Broadband level) {
        return columns.getOrDefault(level, NONE);
    }

    public Optional<BandRange> bands() {
        return Optional.ofNullable(bands);
    }

    public float[] spectra() {
        return spectra;
    }

    /** One set of flag bits a sample, or none. */
    public byte[] flags() {
        return flags;
    }

    public int flagsOf(int sample) {
        return flags.length == 0 ? 0 : flags[sample];
    }

    /** A copy of the samples from {@code from} up to, but not including, {@code to}. */
    public Samples slice(int from, int to) {
        Samples part = new Samples(start + (long) from * step, step, to - from);
        columns.forEach((level, values) -> part.with(level, Arrays.copyOfRange(values, from, to)));
        if (bands != null) {
            part.withSpectra(bands, Arrays.copyOfRange(spectra, from * bands.count(), to * bands.count()));
        }
        return flags.length == 0 ? part : part.withFlags(Arrays.copyOfRange(flags, from, to));
    }

    private static void requireLength(String name, int length, long expected) {
        if (length != expected) {
            throw new IllegalArgumentException(name + " has " + length + " values, not " + expected);
        }
    }
}
