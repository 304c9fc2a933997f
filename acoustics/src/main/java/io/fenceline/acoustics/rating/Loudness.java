package io.fenceline.acoustics.rating;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Spectrum;
import io.fenceline.acoustics.level.Decibels;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Loudness by Stevens's Mark VI (ANSI S3.4-1968), for steady, diffuse sound with no tones.
 *
 * @param indices the loudness index of each octave that was given, in sones
 */
public record Loudness(Map<Band, Double> indices) {
    private static final int LOWEST_LEVEL = 20;

    /** The index at 1 kHz for each decibel from 20. Any other octave follows it, 3 dB sooner for each octave up. */
    private static final double[] LADDER = {
        0.18, 0.22, 0.26, 0.30, 0.35, 0.40, 0.45, 0.50, 0.55, 0.61, 0.67, 0.73, 0.80, 0.87, 0.94, 1.02, 1.10, 1.18,
        1.27, 1.35, 1.44, 1.54, 1.64, 1.75, 1.87, 1.99, 2.11, 2.24, 2.38, 2.53, 2.68, 2.84, 3.0, 3.2, 3.4, 3.6, 3.8,
        4.1, 4.3, 4.6, 4.9, 5.2, 5.5, 5.8, 6.2, 6.6, 7.0, 7.4, 7.8, 8.3, 8.8, 9.3, 9.9, 10.5, 11.1, 11.8, 12.6, 13.5,
        14.4, 15.3, 16.4, 17.5, 18.7, 20.0, 21.4, 23.0, 24.7, 26.5, 28.5, 30.5, 32.9, 35.3, 38, 41, 44, 48, 52, 56, 61,
        66, 71, 77, 83, 90, 97, 105, 113, 121, 130, 139, 149, 160, 171, 184, 197, 211, 226, 242, 260, 278, 298, 320,
        343, 367
    };

    private static final int FOOT_STARTS = 46;
    private static final int FOOT_ENDS = 115;

    /**
     * The index at 31.5 Hz from 46 dB until it meets the ladder. Each octave up to 500 Hz climbs this foot 6 dB sooner
     * than the one below, and leaves it 21 dB sooner.
     */
    private static final double[] FOOT = {
        0.07, 0.12, 0.16, 0.21, 0.26, 0.31, 0.37, 0.43, 0.49, 0.55, 0.62, 0.69, 0.77, 0.85, 0.94, 1.04, 1.13, 1.23,
                1.33, 1.44,
        1.56, 1.69, 1.82, 1.96, 2.11, 2.27, 2.44, 2.62, 2.81, 3.0, 3.2, 3.5, 3.7, 4.0, 4.3, 4.7, 5.0, 5.4, 5.8, 6.2,
        6.7, 7.2, 7.7, 8.2, 8.8, 9.4, 10.1, 10.9, 11.7, 12.6, 13.6, 14.8, 16.0, 17.3, 18.7, 20.3, 22.1, 24.0, 26.1,
                28.5,
        31.0, 33.9, 36.9, 40.3, 44, 49, 54, 59, 65
    };

    private static final int HIGHEST_LEVEL = 125;

    /** None when no octave from 31.5 Hz to 8 kHz is given, or one lies above the table. */
    public static Optional<Loudness> of(Spectrum octaves) {
        Map<Band, Double> indices = new EnumMap<>(Band.class);
        for (Band band : BandRange.NINE_OCTAVES.bands()) {
            OptionalDouble level = octaves.level(band);
            if (level.isPresent()) {
                OptionalDouble index = index(band, level.getAsDouble());
                if (index.isEmpty()) {
                    return Optional.empty();
                }
                indices.put(band, index.getAsDouble());
            }
        }
        return indices.isEmpty() ? Optional.empty() : Optional.of(new Loudness(Collections.unmodifiableMap(indices)));
    }

    /** Interpolated between whole decibels. It is zero below the table, and there is none above it. */
    static OptionalDouble index(Band band, double level) {
        int octave = (band.index() - Band.HZ_31_5.index()) / 3;
        int above = (int) Math.ceil(level - Decibels.EPSILON);
        if (above > HIGHEST_LEVEL || rung(octave, above) >= LADDER.length) {
            return OptionalDouble.empty();
        }
        double upper = tabulated(octave, above);
        return OptionalDouble.of(upper - (above - level) * (upper - tabulated(octave, above - 1)));
    }

    private static double tabulated(int octave, int level) {
        if (level < LOWEST_LEVEL) {
            return 0;
        }
        if (level >= FOOT_ENDS - 21 * octave) {
            return LADDER[rung(octave, level)];
        }
        int step = level + 6 * octave - FOOT_STARTS;
        return step < 0 ? 0 : FOOT[step];
    }

    private static int rung(int octave, int level) {
        return level + 3 * (octave - 5) - LOWEST_LEVEL;
    }

    public double sones() {
        return 0.7 * Collections.max(indices.values())
                + 0.3
                        * indices.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum();
    }

    /** None for a sound with no loudness. */
    public Optional<Double> phons() {
        return sones() > 0 ? Optional.of(40 + 10 * Math.log(sones()) / Math.log(2)) : Optional.empty();
    }

    /** The octaves from the loudest down, which is the order in which treating them pays. */
    public List<Band> ranking() {
        return indices.entrySet().stream()
                .sorted(Map.Entry.<Band, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}
