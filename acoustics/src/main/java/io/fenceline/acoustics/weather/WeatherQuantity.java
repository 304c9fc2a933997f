package io.fenceline.acoustics.weather;

import java.util.Locale;

/** What a weather mast reports: m/s, mm in the sample, degrees, Celsius and per cent. */
public enum WeatherQuantity {
    WIND,
    RAIN,
    DIRECTION,
    TEMPERATURE,
    HUMIDITY;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
