package io.fenceline.streams.bridge;

import io.fenceline.schemas.mqtt.MqttTopic;
import java.util.HashMap;
import java.util.Map;

/** A token bucket for each source. It is deep enough for half a day's backlog at once, and refills far faster than any meter sends. */
final class RateLimit {
    static final int RETRY_SECONDS = 5;
    static final int BURST = 10_000;
    static final int PER_SECOND = 200;

    private static final long MILLIS_EACH = 1000 / PER_SECOND;

    /** For each source, the time at which its bucket is full again. */
    private final Map<String, Long> fullAt = new HashMap<>();

    private long sweptMillis;

    synchronized boolean allows(MqttTopic topic, long nowMillis) {
        if (Math.abs(nowMillis - sweptMillis) > BURST * MILLIS_EACH) {
            fullAt.values().removeIf(time -> time <= nowMillis);
            sweptMillis = nowMillis;
        }
        String source = topic.site() + "/" + topic.source();
        long next = Math.max(fullAt.getOrDefault(source, 0L), nowMillis) + MILLIS_EACH;
        if (next - nowMillis > BURST * MILLIS_EACH) {
            return false;
        }
        fullAt.put(source, next);
        return true;
    }
}
