package io.fenceline.edge.reading;

import io.fenceline.acoustics.time.Span;
import io.fenceline.schemas.mqtt.DeviceMessage;
import java.util.List;

/** The consecutive readings of one message. A row of NaN is a gap. */
public record Batch(Shape shape, long start, int step, List<float[]> rows) {
    public Span span() {
        return new Span(start, start + (long) step * rows.size());
    }

    public DeviceMessage message(String id) {
        return shape.message(id, start, step, rows);
    }
}
