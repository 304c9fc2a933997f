package io.fenceline.acoustics.passby;

import io.fenceline.acoustics.level.Decibels;

/** How the background is taken out of a reading. */
public enum Subtraction {
    /** Unrelated sounds add as energies. */
    ENERGY,
    /** The rule of the boat noise gun thesis (its equation 21). It takes off too much, and serves to reproduce its figures. */
    PRESSURE;

    public double apply(double level, double background) {
        return this == ENERGY
                ? Decibels.subtract(level, background)
                : level + 20 * Math.log10(1 - Math.pow(10, (background - level) / 20));
    }
}
