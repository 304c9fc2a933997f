package io.fenceline.acoustics.exposure;

import java.util.OptionalDouble;

/** The share of people whom a day-night level annoys highly, by Schultz's curve. */
public final class Annoyance {
    /** The surveys behind the curve span about these levels. Below them the polynomial turns upwards again. */
    public static final double LOWEST_LDN = 45;

    public static final double HIGHEST_LDN = 85;

    private Annoyance() {}

    /** In per cent; none outside the curve's range. */
    public static OptionalDouble highlyAnnoyed(double ldn) {
        return ldn < LOWEST_LDN || ldn > HIGHEST_LDN
                ? OptionalDouble.empty()
                : OptionalDouble.of(0.8553 * ldn - 0.0401 * ldn * ldn + 0.00047 * ldn * ldn * ldn);
    }
}
