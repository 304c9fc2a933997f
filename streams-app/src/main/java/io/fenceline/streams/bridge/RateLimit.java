package io.fenceline.streams.bridge;

import io.fenceline.schemas.mqtt.MqttTopic;
import java.util.HashMap;
import java.util.Map;

/** A token bucket for each source. It is deep, since a device that ignores acks loses what it is told to send again. */
final class RateLimit {
    static final int RETRY_SECONDS = 5;

    /** A burst may hold the messages of this long at the full rate. */
    private static final long BURST_MICROS = 50_000_000;

    private final long microsEach;

    /** For each source, the microsecond at which its bucket is full again. */
    private final Map<String, Long> fullAt = new HashMap<>();

    private long swept;

    RateLimit(int perSecond) {
        microsEach = 1_000_000 / perSecond;
    }

    synchronized boolean allows(MqttTopic topic, long nowMillis) {
        long now = nowMillis * 1000;
        if (Math.abs(now - swept) > BURST_MICROS) {
            fullAt.values().removeIf(time -> time <= now);
            swept = now;
        }
        String source = topic.site() + "/" + topic.source();
        long next = Math.max(fullAt.getOrDefault(source, 0L), now) + microsEach;
        if (next - now > BURST_MICROS) {
            return false;
        }
        fullAt.put(source, next);
        return true;
    }
}
