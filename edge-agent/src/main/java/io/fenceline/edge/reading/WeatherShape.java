package io.fenceline.edge.reading;

import io.fenceline.acoustics.weather.WeatherQuantity;
import io.fenceline.acoustics.weather.WeatherSeries;
import io.fenceline.schemas.mqtt.DeviceMessage;
import io.fenceline.schemas.mqtt.MessageLimits;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One value for each {@link WeatherQuantity}, in its order. */
public record WeatherShape() implements Shape {
    public static final List<WeatherQuantity> QUANTITIES = List.of(WeatherQuantity.values());

    @Override
    public MqttTopic.Kind kind() {
        return MqttTopic.Kind.WEATHER;
    }

    @Override
    public int width() {
        return QUANTITIES.size();
    }

    @Override
    public int capacity() {
        return MessageLimits.MAX_SAMPLES;
    }

    @Override
    public float merge(int position, double[] parts) {
        return (float)
                switch (QUANTITIES.get(position)) {
                    case RAIN -> Arrays.stream(parts).sum();
                    case DIRECTION -> parts[parts.length / 2];
                    case WIND, TEMPERATURE, HUMIDITY ->
                        Arrays.stream(parts).average().orElseThrow();
                };
    }

    @Override
    public DeviceMessage message(String id, long start, int step, List<float[]> rows) {
        Map<WeatherQuantity, float[]> columns = new EnumMap<>(WeatherQuantity.class);
        for (int i = 0; i < width(); i++) {
            WeatherQuantity quantity = QUANTITIES.get(i);
            Shape.column(rows, i).ifPresent(column -> columns.put(quantity, column));
        }
        return new DeviceMessage.WeatherMessage(id, new WeatherSeries(start, step, rows.size(), columns));
    }
}
