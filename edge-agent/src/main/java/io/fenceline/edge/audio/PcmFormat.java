package io.fenceline.edge.audio;

import io.fenceline.acoustics.meter.SoundLevelMeter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Little-endian samples, with the channels interleaved. */
public record PcmFormat(int rate, int channels, int bits, boolean floating) {
    public static final int MAX_CHANNELS = 64;

    /** A float sample beyond this is damage, and would ring in the filters for minutes. */
    private static final double LARGEST = 1e4;

    /** What is wrong with this format, if anything. */
    public Optional<String> fault() {
        if (floating ? bits != 32 && bits != 64 : bits != 16 && bits != 24 && bits != 32) {
            return Optional.of(bits + "-bit samples cannot be measured; use 16, 24 or 32 bits, or float");
        } else if (rate < SoundLevelMeter.LOWEST_RATE || rate > SoundLevelMeter.HIGHEST_RATE) {
            return Optional.of("a sampling rate of " + rate + " Hz cannot be measured; use 16 to 192 kHz");
        }
        return channels < 1 || channels > MAX_CHANNELS
                ? Optional.of(channels + " channels cannot be read")
                : Optional.empty();
    }

    int frameBytes() {
        return channels * bits / 8;
    }

    /** Decodes one channel, counted from 1, with full scale at 1.0. A damaged float becomes NaN. */
    void decode(byte[] bytes, int frames, int channel, double[] samples) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int stride = frameBytes();
        for (int i = 0, at = (channel - 1) * bits / 8; i < frames; i++, at += stride) {
            if (floating) {
                double sample = bits == 32 ? buffer.getFloat(at) : buffer.getDouble(at);
                samples[i] = Math.abs(sample) <= LARGEST ? sample : Double.NaN;
            } else if (bits == 16) {
                samples[i] = buffer.getShort(at) * 0x1p-15;
            } else if (bits == 24) {
                samples[i] = (buffer.getShort(at + 1) << 8 | (bytes[at] & 0xFF)) * 0x1p-23;
            } else {
                samples[i] = buffer.getInt(at) * 0x1p-31;
            }
        }
    }

    @Override
    public String toString() {
        return rate + " Hz, " + bits + (floating ? "-bit float, " : "-bit, ") + channels
                + (channels == 1 ? " channel" : " channels");
    }
}
