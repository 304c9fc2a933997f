package io.fenceline.acoustics.silencer;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.level.Decibels;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One third's insertion loss (ASTM E477, section 9), from levels in the reverberation room.
 *
 * @param empty source on, empty duct
 * @param silenced source on, silencer in place
 * @param background everything off
 * @param flanking source on, duct plugged
 * @param generated source off, air flowing through the silencer
 */
public record InsertionLoss(
        double empty, double silenced, double background, Optional<Double> flanking, Optional<Double> generated) {
    private static final double MARGIN = 2;

    /** Equations 3 to 5. A term counts only if it is still more than 2 dB above the background once corrected. */
    public double combinedBackground() {
        return Stream.concat(flanking.stream(), generated.stream())
                .filter(level -> Decibels.exceeds(level - background, MARGIN))
                .map(level -> Decibels.subtract(level, background))
                .filter(corrected -> Decibels.exceeds(corrected - background, MARGIN))
                .reduce(background, (sum, term) -> Decibels.sum(sum, term));
    }

    /** Equation 6, with 9.4.1.1 and 9.4.2. */
    public Marked correctedSilenced() {
        double noise = combinedBackground();
        return Decibels.exceeds(MARGIN, silenced - noise)
                ? new Marked(silenced, Marked.Doubt.UNCORRECTED)
                : Marked.corrected(silenced, noise);
    }

    /** Equation 7. */
    public Marked loss() {
        return new Marked(
                empty - correctedSilenced().level(), correctedSilenced().doubt());
    }

    /** Equation 8. */
    public static Map<Band, Marked> octaves(Map<Band, Marked> thirds) {
        return Marked.octaves(
                thirds, losses -> -Decibels.mean(losses.map(loss -> -loss).toArray()));
    }
}
