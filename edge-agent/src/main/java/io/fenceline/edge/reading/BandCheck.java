package io.fenceline.edge.reading;

import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Weighting;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.EnergyMean;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Compares a meter's LAeq with the sum of its bands. Far apart, a column or a weighting has been mistaken. */
final class BandCheck {
    private static final double TOLERATED = 3;

    private final EnergyMean broadband = new EnergyMean();
    private final EnergyMean fromBands = new EnergyMean();
    private final EnergyMean broadbandWithBands = new EnergyMean();
    private final EnergyMean bandsWithBroadband = new EnergyMean();
    private boolean partial;

    void add(Reading reading) {
        if (!(reading.shape() instanceof LevelShape shape)) {
            return;
        }
        float[] values = reading.values();
        BandRange bands = shape.bands();
        double energy = 0;
        for (int i = 0; bands != null && i < bands.count(); i++) {
            float level = values[LevelShape.FIRST_BAND + i];
            energy += Float.isNaN(level) ? 0 : Decibels.energy(level + Weighting.A.decibels(bands.get(i)));
        }
        if (bands != null && energy > 0) {
            partial |= bands.first().nominal() > 63 || bands.last().nominal() < 8000;
            fromBands.addExposure(energy * reading.seconds(), reading.seconds());
        }
        if (!Float.isNaN(values[LevelShape.LAEQ])) {
            broadband.add(values[LevelShape.LAEQ], reading.seconds());
            if (energy > 0) {
                broadbandWithBands.add(values[LevelShape.LAEQ], reading.seconds());
                bandsWithBroadband.addExposure(energy * reading.seconds(), reading.seconds());
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    Optional<String> disagreement(BandCheck other) {
        boolean own = other == this;
        OptionalDouble stated = (own ? broadbandWithBands : broadband).level();
        OptionalDouble summed = (own ? bandsWithBroadband : other.fromBands).level();
        if (stated.isEmpty() || summed.isEmpty() || (!own && fromBands.seconds() > 0)) {
            return Optional.empty();
        }
        double excess = summed.getAsDouble() - stated.getAsDouble();
        // Bands that cover only part of the spectrum may well add up to less.
        if (excess <= TOLERATED && (excess >= -TOLERATED || other.partial)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "LAeq and the bands disagree by %.1f dB: the file's LAeq is %.2f dB, and the bands give %.2f dB. The"
                        + " file's LAeq stands; --column LAeq=none takes it from the bands, and --band-weighting says"
                        + " how these are weighted",
                Math.abs(excess),
                stated.getAsDouble(),
                summed.getAsDouble()));
    }
}
