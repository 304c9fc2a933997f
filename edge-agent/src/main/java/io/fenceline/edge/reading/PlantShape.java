package io.fenceline.edge.reading;

import io.fenceline.schemas.mqtt.DeviceMessage;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.time.Instant;
import java.util.List;

/** 1 for a unit that runs and 0 for one that does not, then its load in MW. A state holds until the next one. */
public record PlantShape() implements Shape {
    public static final int RUNNING = 0;
    public static final int LOAD = 1;

    @Override
    public MqttTopic.Kind kind() {
        return MqttTopic.Kind.PLANT;
    }

    @Override
    public int width() {
        return 2;
    }

    @Override
    public int capacity() {
        return 1;
    }

    @Override
    public float merge(int position, double[] parts) {
        return (float) parts[parts.length - 1];
    }

    @Override
    public DeviceMessage message(String id, long start, int step, List<float[]> rows) {
        float[] state = rows.get(0);
        Double load = Float.isNaN(state[LOAD]) ? null : Double.valueOf(Float.toString(state[LOAD]));
        return new DeviceMessage.PlantMessage(id, Instant.ofEpochSecond(start), state[RUNNING] > 0, load);
    }
}
