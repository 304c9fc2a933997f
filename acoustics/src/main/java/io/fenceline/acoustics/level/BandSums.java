package io.fenceline.acoustics.level;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Bandwidth;
import java.nio.ByteBuffer;

/** Energy and time for each third and each octave. A band is averaged over its own time, since it can have gaps of its own. */
final class BandSums {
    private static final int SLOTS = Band.COUNT + Band.COUNT / 3;

    private final double[] exposure = new double[SLOTS];
    private final int[] seconds = new int[SLOTS];
    private long used;

    /** Thirds come first, then octaves. */
    static int slot(Bandwidth width, int bandIndex) {
        return width == Bandwidth.THIRD ? bandIndex : Band.COUNT + bandIndex / 3;
    }

    void add(int slot, double energySeconds, int duration) {
        exposure[slot] += energySeconds;
        seconds[slot] += duration;
        used |= 1L << slot;
    }

    void add(BandSums other) {
        for (long rest = other.used; rest != 0; rest &= rest - 1) {
            int slot = Long.numberOfTrailingZeros(rest);
            add(slot, other.exposure[slot], other.seconds[slot]);
        }
    }

    double exposure(int slot) {
        return exposure[slot];
    }

    int seconds(int slot) {
        return seconds[slot];
    }

    void writeTo(ByteBuffer out) {
        out.putLong(used);
        for (long rest = used; rest != 0; rest &= rest - 1) {
            int slot = Long.numberOfTrailingZeros(rest);
            out.putDouble(exposure[slot]).putInt(seconds[slot]);
        }
    }

    void addFrom(ByteBuffer in) {
        for (long rest = in.getLong(); rest != 0; rest &= rest - 1) {
            add(Long.numberOfTrailingZeros(rest), in.getDouble(), in.getInt());
        }
    }
}
