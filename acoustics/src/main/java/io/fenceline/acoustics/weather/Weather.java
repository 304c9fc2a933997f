package io.fenceline.acoustics.weather;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The weather of one minute, over all of a site's masts.
 *
 * @param values what was measured: the mean wind at the windiest mast, the rain at the wettest, and the rest from the
 *     first mast, by name, that has it
 */
public record Weather(Map<WeatherQuantity, Float> values) {
    public static final Weather UNKNOWN = new Weather(Map.of());

    /** Wind speeds arrive as floats, so 3.1 m/s is not quite 3.1. */
    private static final double WIND_ERROR = 1e-5;

    public @Nullable Float get(WeatherQuantity quantity) {
        return values.get(quantity);
    }

    public boolean hasWind() {
        return values.containsKey(WeatherQuantity.WIND);
    }

    public boolean windAbove(double metresPerSecond) {
        return values.getOrDefault(WeatherQuantity.WIND, 0f) > metresPerSecond + WIND_ERROR;
    }

    public boolean raining() {
        return values.getOrDefault(WeatherQuantity.RAIN, 0f) > 0;
    }
}
