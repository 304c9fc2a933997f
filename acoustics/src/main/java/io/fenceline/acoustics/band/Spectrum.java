package io.fenceline.acoustics.band;

import io.fenceline.acoustics.level.Decibels;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;

/** Unweighted band levels in dB, by rising frequency. A band that was not measured is absent. */
public record Spectrum(Bandwidth width, Map<Band, Double> levels) {
    public Spectrum {
        Map<Band, Double> sorted = new EnumMap<>(Band.class);
        sorted.putAll(levels);
        levels = Collections.unmodifiableMap(sorted);
    }

    public static Spectrum of(BandRange range, double... decibels) {
        if (decibels.length != range.count()) {
            throw new IllegalArgumentException(decibels.length + " levels for " + range.count() + " bands");
        }
        Map<Band, Double> levels = new EnumMap<>(Band.class);
        for (int i = 0; i < decibels.length; i++) {
            levels.put(range.get(i), decibels[i]);
        }
        return new Spectrum(range.width(), levels);
    }

    public OptionalDouble level(Band band) {
        Double level = levels.get(band);
        return level == null ? OptionalDouble.empty() : OptionalDouble.of(level);
    }

    /** The weighted sum of the bands that are there. */
    public double total(Weighting weighting) {
        double energy = 0;
        for (Map.Entry<Band, Double> band : levels.entrySet()) {
            energy += Decibels.energy(band.getValue() + weighting.decibels(band.getKey()));
        }
        return Decibels.level(energy);
    }

    /** This spectrum in octaves. An octave is absent unless all three of its thirds are there. */
    public Spectrum octaves() {
        if (width == Bandwidth.OCTAVE) {
            return this;
        }
        Map<Band, Double> octaves = new EnumMap<>(Band.class);
        levels.forEach((band, centre) -> {
            Double below = band.isOctaveCentre() ? levels.get(Band.at(band.index() - 1)) : null;
            Double above = band.isOctaveCentre() ? levels.get(Band.at(band.index() + 1)) : null;
            if (below != null && above != null) {
                octaves.put(band, Decibels.sum(below, centre, above));
            }
        });
        return new Spectrum(Bandwidth.OCTAVE, octaves);
    }
}
