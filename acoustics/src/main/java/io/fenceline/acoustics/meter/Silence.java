package io.fenceline.acoustics.meter;

/** Keeps filters fast on digital silence, where their state would decay into slow subnormal numbers. */
final class Silence {
    private static final double INAUDIBLE = 1e-30;

    private Silence() {}

    static void flush(double[] state) {
        for (int i = 0; i < state.length; i++) {
            if (Math.abs(state[i]) < INAUDIBLE) {
                state[i] = 0;
            }
        }
    }
}
