package io.fenceline.schemas.mqtt;

import io.fenceline.acoustics.level.Samples;
import io.fenceline.acoustics.weather.WeatherSeries;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a device publishes. The id, when there is one, comes back in the bridge's ack. */
public sealed interface DeviceMessage {
    @Nullable
    String id();

    /** Kind {@code levels}. */
    record LevelsMessage(@Nullable String id, Samples samples) implements DeviceMessage {}

    /** Kind {@code weather}. */
    record WeatherMessage(@Nullable String id, WeatherSeries series) implements DeviceMessage {}

    /** Kind {@code plant}; the load is in MW. */
    record PlantMessage(
            @Nullable String id,
            Instant at,
            boolean running,
            @Nullable Double load) implements DeviceMessage {}

    /** Kind {@code calibration}: the monitor read {@code level} from a calibrator that gives {@code reference}. */
    record CalibrationMessage(@Nullable String id, Instant at, double level, double reference)
            implements DeviceMessage {}

    /** Kind {@code status}, retained. The last will has only {@code online: false}. */
    record StatusMessage(
            @Nullable String id,
            boolean online,
            @Nullable String version,
            @Nullable Long backlog,
            @Nullable Instant clock)
            implements DeviceMessage {}
}
