package io.fenceline.acoustics.turbine;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Spectrum;
import io.fenceline.acoustics.band.Weighting;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.Quantity;
import io.fenceline.acoustics.rating.Ratings;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * One reading of an acceptance test (ASME B133.8, 3-7).
 *
 * @param wind its mean speed in m/s
 * @param load in MW
 */
public record Interval(
        State state,
        double seconds,
        Map<Quantity, Double> levels,
        Optional<Double> wind,
        boolean rain,
        Optional<Double> load) {
    /** Whether the plant ran, or this is the ambient sound before or after. */
    public enum State {
        RUNNING,
        BEFORE,
        AFTER
    }

    /**
     * What a reading needs in order to count (3-3, 3-4).
     *
     * @param maxWind in m/s
     * @param minLoad in MW
     */
    public record Rules(double maxWind, Optional<Double> minLoad) {}

    /** Why it does not count, if it does not. */
    public Optional<String> leftOut(Rules rules) {
        if (wind.filter(speed -> Decibels.exceeds(speed, rules.maxWind())).isPresent()) {
            return Optional.of("wind");
        }
        if (rain) {
            return Optional.of("rain");
        }
        return load.filter(megawatts ->
                        state == State.RUNNING && megawatts < rules.minLoad().orElse(0.0))
                .map(low -> "load");
    }

    /** The meter's own level, or else the weighted sum of its octaves. */
    public Optional<Double> level(Quantity quantity) {
        if (levels.containsKey(quantity) || quantity instanceof Quantity.InBand) {
            return Optional.ofNullable(levels.get(quantity));
        }
        Map<Band, Double> octaves = new EnumMap<>(Band.class);
        levels.forEach((measured, level) -> {
            if (measured instanceof Quantity.InBand octave) {
                octaves.put(octave.band(), level);
            }
        });
        return new Ratings(new Spectrum(Bandwidth.OCTAVE, octaves))
                .level(quantity.equals(Quantity.LCEQ) ? Weighting.C : Weighting.A);
    }
}
