package io.fenceline.acoustics.farfield;

import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.LevelSum;
import io.fenceline.acoustics.level.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sound at a monitor without the plant (ASME B133.8, 3-7.2), for each of {@link #QUANTITIES}. */
public final class Background {
    /** The nine octaves from 31.5 Hz. */
    public static final List<Quantity> OCTAVES = BandRange.NINE_OCTAVES.bands().stream()
            .<Quantity>map(band -> new Quantity.InBand(Bandwidth.OCTAVE, band))
            .toList();

    /** Stored state follows this order. */
    public static final List<Quantity> QUANTITIES = Stream.of(
                    List.of(Quantity.LAEQ, Quantity.LCEQ),
                    OCTAVES,
                    List.<Quantity>of(
                            new Quantity.Percentile(10), new Quantity.Percentile(50), new Quantity.Percentile(90)))
            .flatMap(List::stream)
            .toList();

    private static final Quantity[] SLOTS = QUANTITIES.toArray(Quantity[]::new);

    public static final Background NONE = new Background(new double[QUANTITIES.size()], 0);

    /** Where a background came from. */
    public enum Origin {
        BEFORE(1),
        AFTER(2),
        SAME_HOUR(4),
        FIXED(8);

        private final int bit;

        Origin(int bit) {
            this.bit = bit;
        }

        static List<String> labels(int bits) {
            return Arrays.stream(values())
                    .filter(origin -> (origin.bit & bits) != 0)
                    .map(origin -> origin.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList();
        }
    }

    /** Zero where there is none. */
    private final double[] energies;

    private final int origins;

    private Background(double[] energies, int origins) {
        this.energies = energies;
        this.origins = origins;
    }

    public static Background surveyed(Map<Quantity, Double> levels) {
        return of(
                quantity ->
                        levels.containsKey(quantity) ? OptionalDouble.of(levels.get(quantity)) : OptionalDouble.empty(),
                Origin.FIXED);
    }

    /** From valid minutes with the plant off. */
    public static Background of(LevelSum off, Origin origin) {
        return of(quantity -> quantity.of(off), origin);
    }

    private static Background of(Function<Quantity, OptionalDouble> levels, Origin origin) {
        double[] energies = QUANTITIES.stream()
                .mapToDouble(quantity -> Decibels.energy(levels.apply(quantity).orElse(Double.NEGATIVE_INFINITY)))
                .toArray();
        return new Background(energies, Arrays.stream(energies).anyMatch(energy -> energy > 0) ? origin.bit : 0);
    }

    /** The energy mean of the two sides of a run, or the one side that there is. Percentiles come from both pooled. */
    public static Background around(LevelSum before, LevelSum after) {
        Background first = of(before, Origin.BEFORE);
        Background second = of(after, Origin.AFTER);
        LevelSum pooled = new LevelSum();
        pooled.add(before);
        pooled.add(after);
        double[] energies = of(pooled, Origin.BEFORE).energies;
        for (int i = 0; i < energies.length; i++) {
            if (first.energies[i] > 0
                    && second.energies[i] > 0
                    && !(QUANTITIES.get(i) instanceof Quantity.Percentile)) {
                energies[i] = (first.energies[i] + second.energies[i]) / 2;
            }
        }
        return new Background(energies, first.origins | second.origins);
    }

    /** This background, with what it lacks taken from another. The origin is that of the LAeq. */
    public Background or(Background fallback) {
        double[] merged = new double[energies.length];
        Arrays.setAll(merged, i -> energies[i] > 0 ? energies[i] : fallback.energies[i]);
        return new Background(merged, energies[0] > 0 ? origins : origins | fallback.origins);
    }

    /** The quantity's place in {@link #QUANTITIES}, or -1. Most callers pass the very objects of that list. */
    static int slot(Quantity quantity) {
        for (int slot = 0; slot < SLOTS.length; slot++) {
            if (SLOTS[slot] == quantity) {
                return slot;
            }
        }
        return QUANTITIES.indexOf(quantity);
    }

    public OptionalDouble level(Quantity quantity) {
        int slot = slot(quantity);
        return slot < 0 || energies[slot] == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Decibels.level(energies[slot]));
    }

    /** Whether the two differ by no more than the order of a sum can explain. */
    public boolean sameAs(Background other) {
        return origins == other.origins
                && IntStream.range(0, energies.length)
                        .allMatch(i -> Math.abs(energies[i] - other.energies[i]) <= energies[i] * 1e-12);
    }

    double energy(int slot) {
        return energies[slot];
    }

    int origins() {
        return origins;
    }
}
