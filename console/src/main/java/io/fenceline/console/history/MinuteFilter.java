package io.fenceline.console.history;

import io.fenceline.acoustics.time.Hours;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which minutes a query counts. Each part that is null lets every minute through.
 *
 * @param plant running or off
 * @param weather the weather states that pass
 */
public record MinuteFilter(
        @Nullable String plant,
        @Nullable List<String> weather,
        @Nullable Hours hours) {
    public static final MinuteFilter NONE = new MinuteFilter(null, null, null);
}
