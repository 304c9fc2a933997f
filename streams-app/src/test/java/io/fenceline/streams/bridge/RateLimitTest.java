package io.fenceline.streams.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.schemas.mqtt.MqttTopic;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private static final MqttTopic FLOOD = new MqttTopic("s", "flood", MqttTopic.Kind.LEVELS);

    private final RateLimit limit = new RateLimit(200);

    private long allowed(MqttTopic topic, int tries, long nowMillis) {
        return IntStream.range(0, tries)
                .filter(i -> limit.allows(topic, nowMillis))
                .count();
    }

    @Test
    void aSourceGetsItsBurstAndThenItsRateAndTakesNothingFromAnother() {
        assertThat(allowed(FLOOD, 30_000, 1_000_000)).isEqualTo(10_000);
        assertThat(allowed(new MqttTopic("s", "calm", MqttTopic.Kind.LEVELS), 10, 1_000_000))
                .isEqualTo(10);
        assertThat(allowed(FLOOD, 30_000, 1_005_000)).isEqualTo(1000);
    }
}
