package io.fenceline.acoustics.passby;

import io.fenceline.acoustics.farfield.Correction;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Decibels;
import java.util.Optional;

/**
 * One reading of a moving source.
 *
 * @param source its level with the background taken out, or the reading itself as an upper bound
 */
public record Pass(String run, String group, Distance distance, Correction source) {
    public static final Distance STANDARD_DISTANCE = Distance.ofFeet(50);

    /** A reading must be more than this many decibels above the background. */
    private static final double MARGIN = 6;

    public static Correction correct(double level, Optional<Double> background, Subtraction rule) {
        return background
                .<Correction>map(under -> Decibels.exceeds(level - under, MARGIN)
                        ? new Correction.Corrected(level, under, rule.apply(level, under))
                        : new Correction.Indeterminate(level, under))
                .orElseGet(() -> new Correction.Uncorrected(level));
    }

    /** How often 50 ft must be doubled to reach the source. */
    public double doublings() {
        return Math.log(distance.metres() / STANDARD_DISTANCE.metres()) / Math.log(2);
    }

    /** The decay is in dB for each doubling of distance. */
    public Bounds boundsAt50Feet(double decay) {
        return source.bounds().plus(decay * doublings());
    }

    /** None when the reading is too near the background. */
    public Optional<Double> at50Feet(double decay) {
        return source instanceof Correction.Indeterminate
                ? Optional.empty()
                : Optional.of(boundsAt50Feet(decay).upper());
    }
}
