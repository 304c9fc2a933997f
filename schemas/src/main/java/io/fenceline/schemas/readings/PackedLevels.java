package io.fenceline.schemas.readings;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Levels as 16-bit hundredths of a decibel, for lists that lose nothing by it. */
final class PackedLevels {
    private static final short GAP = Short.MIN_VALUE;

    private PackedLevels() {}

    /** Null when some value would not come back as it is. */
    static @Nullable ByteBuffer pack(float[] decibels) {
        ByteBuffer packed = ByteBuffer.allocate(Short.BYTES * decibels.length);
        for (float level : decibels) {
            short hundredths = Float.isNaN(level) ? GAP : (short) Math.round(level * 100);
            if (Float.compare(level(hundredths), level) != 0) {
                return null;
            }
            packed.putShort(hundredths);
        }
        return packed.flip();
    }

    static float[] unpack(ByteBuffer packed) {
        short[] hundredths = new short[packed.remaining() / Short.BYTES];
        packed.asShortBuffer().get(hundredths);
        float[] decibels = new float[hundredths.length];
        for (int i = 0; i < decibels.length; i++) {
            decibels[i] = level(hundredths[i]);
        }
        return decibels;
    }

    private static float level(short hundredths) {
        return hundredths == GAP ? Float.NaN : hundredths / 100f;
    }
}
