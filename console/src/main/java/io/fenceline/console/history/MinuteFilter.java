package io.fenceline.console.history;

import io.fenceline.acoustics.time.Hours;
import org.jspecify.annotations.Nullable;

/**
 * Which minutes a query counts. Each part that is null lets every minute through.
 *
 * @param plant running or off
 * @param validWeather true for minutes that wind and rain did not spoil, which those with no weather are
 */
public record MinuteFilter(
        @Nullable String plant,
        @Nullable Boolean validWeather,
        @Nullable Hours hours) {
    public static final MinuteFilter NONE = new MinuteFilter(null, null, null);
}
