package io.fenceline.acoustics.level;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** What is certain of a level. An infinite lower bound is no energy; an infinite upper bound is no knowledge. */
public record Bounds(double lower, double upper) {
    public static final Bounds UNKNOWN = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Bounds SILENT = exactly(Double.NEGATIVE_INFINITY);

    public static Bounds exactly(double decibels) {
        return new Bounds(decibels, decibels);
    }

    public static Bounds atMost(double decibels) {
        return new Bounds(Double.NEGATIVE_INFINITY, decibels);
    }

    /** The energy mean (ASME B133.8, 3-9.6). */
    public static Bounds mean(List<Bounds> all) {
        double lower = 0;
        double upper = 0;
        for (Bounds one : all) {
            lower += Decibels.energy(one.lower);
            upper += Decibels.energy(one.upper);
        }
        return new Bounds(Decibels.level(lower / all.size()), Decibels.level(upper / all.size()));
    }

    public static Bounds maximum(List<Bounds> all) {
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.NEGATIVE_INFINITY;
        for (Bounds one : all) {
            lower = Math.max(lower, one.lower);
            upper = Math.max(upper, one.upper);
        }
        return new Bounds(lower, upper);
    }

    public Bounds plus(double decibels) {
        return new Bounds(lower + decibels, upper + decibels);
    }

    /** By how many decibels this level lies above another. */
    public Bounds above(Bounds other) {
        return new Bounds(lower - other.upper, upper - other.lower);
    }

    /** Both levels heard together. */
    public Bounds and(Bounds other) {
        return new Bounds(Decibels.sum(lower, other.lower), Decibels.sum(upper, other.upper));
    }

    /** The highest figure that is known: the upper bound, or failing that the lower. */
    public OptionalDouble highestKnown() {
        return DoubleStream.of(upper, lower).filter(Double::isFinite).findFirst();
    }
}
