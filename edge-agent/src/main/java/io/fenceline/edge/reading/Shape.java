package io.fenceline.edge.reading;

import io.fenceline.schemas.mqtt.DeviceMessage;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a reading's values mean, and how consecutive readings become a message. */
public sealed interface Shape permits LevelShape, WeatherShape, PlantShape {
    MqttTopic.Kind kind();

    /** The number of values in a reading. */
    int width();

    /** The most readings that one message carries. */
    int capacity();

    /** One value for equally long parts of a second. */
    float merge(int position, double[] parts);

    /** A message of consecutive readings' values. */
    DeviceMessage message(String id, long start, int step, List<float[]> rows);

    /** Values that are all gaps. */
    default float[] blank() {
        float[] values = new float[width()];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    /** One value from each row, or nothing when all are gaps. */
    static Optional<float[]> column(List<float[]> rows, int position) {
        float[] column = new float[rows.size()];
        boolean any = false;
        for (int i = 0; i < column.length; i++) {
            column[i] = rows.get(i)[position];
            any |= !Float.isNaN(column[i]);
        }
        return any ? Optional.of(column) : Optional.empty();
    }
}
