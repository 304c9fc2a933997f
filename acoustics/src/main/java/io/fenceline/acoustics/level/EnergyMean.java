package io.fenceline.acoustics.level;

import java.nio.ByteBuffer;
import java.util.OptionalDouble;

/** An energy mean over time, as it is being summed. */
public final class EnergyMean {
    private double exposure;
    private long seconds;

    public void add(double decibels, long duration) {
        addExposure(Decibels.energy(decibels) * duration, duration);
    }

    /** Adds energy times seconds. */
    public void addExposure(double energySeconds, long duration) {
        exposure += energySeconds;
        seconds += duration;
    }

    public void add(EnergyMean other) {
        addExposure(other.exposure, other.seconds);
    }

    public double exposure() {
        return exposure;
    }

    public long seconds() {
        return seconds;
    }

    public OptionalDouble level() {
        return seconds == 0 ? OptionalDouble.empty() : OptionalDouble.of(Decibels.level(exposure / seconds));
    }

    public void writeTo(ByteBuffer out) {
        out.putInt(Math.toIntExact(seconds));
        if (seconds > 0) {
            out.putDouble(exposure);
        }
    }

    public void addFrom(ByteBuffer in) {
        int duration = in.getInt();
        if (duration > 0) {
            addExposure(in.getDouble(), duration);
        }
    }
}
