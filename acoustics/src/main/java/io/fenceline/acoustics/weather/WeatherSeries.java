package io.fenceline.acoustics.weather;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** Consecutive samples of one mast, the first starting {@code start} seconds after 1970. NaN is a gap. */
public record WeatherSeries(long start, int step, int count, Map<WeatherQuantity, float[]> columns) {
    public WeatherSeries {
        if (step < 1 || columns.values().stream().anyMatch(values -> values.length != count)) {
            throw new IllegalArgumentException("every weather list needs " + count + " values, 1 s or more apart");
        }
        columns = Map.copyOf(columns);
    }

    public long end() {
        return start + (long) count * step;
    }

    /** A copy of the samples from {@code from} up to, but not including, {@code to}. */
    public WeatherSeries slice(int from, int to) {
        Map<WeatherQuantity, float[]> part = new EnumMap<>(WeatherQuantity.class);
        columns.forEach((quantity, values) -> part.put(quantity, Arrays.copyOfRange(values, from, to)));
        return new WeatherSeries(start + (long) from * step, step, to - from, part);
    }

    /** One value a sample, or none when this quantity was not measured. */
    public float[] column(WeatherQuantity quantity) {
        return columns.getOrDefault(quantity, new float[0]);
    }
}
