package io.fenceline.edge.audio;

import java.util.Arrays;

/**
 * Tells which instant of the wall clock each frame of live sound belongs to. A sound card's clock runs some parts in a
 * million off, so a wall-clock second holds a few frames more or fewer, and none is lost or counted twice.
 */
final class SoundClock {
    /** Sound only ever arrives late, so the promptest arrival in this many seconds of it tells the true offset. */
    private static final int WINDOW = 4;

    /** Seconds a second: far more than any card drifts, and too little to be heard of in a level. */
    private static final double SLEW = 0.002;

    /** An error beyond this many seconds is a step of the clock, or lost sound, and is not evened out. */
    private static final double JUMP = 0.5;

    private final int rate;
    private final double[] promptest = new double[WINDOW + 1];
    private long frames;
    private double offset = Double.NaN;
    private double wallLead = Double.NaN;
    private boolean jumped;

    SoundClock(int rate) {
        this.rate = rate;
        Arrays.fill(promptest, Double.POSITIVE_INFINITY);
    }

    /** Counts frames that have just arrived. {@code steady} is a clock that is never set. All times are seconds. */
    void arrived(int count, double wall, double steady) {
        double step = wall - steady - wallLead;
        wallLead = wall - steady;
        if (Math.abs(step) > JUMP) {
            Arrays.setAll(promptest, i -> promptest[i] + step);
            offset += step;
            jumped = true;
        }
        int slot = (int) ((frames + count) / rate % promptest.length);
        if (frames / rate != (frames + count) / rate) {
            promptest[slot] = Double.POSITIVE_INFINITY;
        }
        frames += count;
        promptest[slot] = Math.min(promptest[slot], wall - (double) frames / rate);
        double target = Double.POSITIVE_INFINITY;
        for (double seen : promptest) {
            target = Math.min(target, seen);
        }
        if (frames <= rate || target - offset > JUMP) {
            // The first second has often waited in a buffer, and also lets the filters settle.
            offset = target;
            jumped = true;
        } else {
            double most = SLEW * count / rate;
            offset += Math.max(-most, Math.min(most, target - offset));
        }
    }

    /** The wall-clock time that the sound has reached. */
    double time() {
        return offset + (double) frames / rate;
    }

    /** Whether the time has jumped since this was last asked. */
    boolean takeJump() {
        boolean was = jumped;
        jumped = false;
        return was;
    }
}
