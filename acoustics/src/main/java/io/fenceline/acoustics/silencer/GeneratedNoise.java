package io.fenceline.acoustics.silencer;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.level.Decibels;
import java.util.Map;
import java.util.Optional;

/**
 * The sound power that airflow makes in a silencer, in one third (ASTM E477, section 10).
 *
 * @param generated source off, air flowing through the silencer
 * @param emptyFlow source off, the same flow through the empty duct
 * @param referencePower the reference sound source's known power level
 * @param referenceLevel the level that it makes in the room
 */
public record GeneratedNoise(
        double generated, double emptyFlow, double background, double referencePower, double referenceLevel) {
    private static final double MARGIN = 2;

    /** Equation 10, with 10.3.2. */
    public Marked corrected() {
        return Decibels.exceeds(generated - emptyFlow, MARGIN)
                ? Marked.corrected(generated, emptyFlow)
                : new Marked(generated, Marked.Doubt.UNCORRECTED);
    }

    /** 10.2.3. */
    public boolean referenceIsClear() {
        return !Decibels.exceeds(5, referenceLevel - background);
    }

    /** Equations 9 and 11; none when the reference source is lost in the background. */
    public Optional<Marked> power(double endReflection) {
        if (!Decibels.exceeds(referenceLevel - background, MARGIN)) {
            return Optional.empty();
        }
        double room = referencePower - Decibels.subtract(referenceLevel, background);
        return Optional.of(new Marked(
                corrected().level() + room + endReflection, corrected().doubt()));
    }

    /** Equation 13. */
    public static Map<Band, Marked> octaves(Map<Band, Marked> thirds) {
        return Marked.octaves(thirds, powers -> Decibels.sum(powers.toArray()));
    }
}
