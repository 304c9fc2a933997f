package io.fenceline.edge;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.schemas.mqtt.MessageDecoder;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DeviceManualTest {
    @Test
    void theManualHasAnAcceptedExampleOfEveryKind() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("fenceline.root"), "docs", "devices.md"));
        Matcher example =
                Pattern.compile("(?s)\\*\\*`(\\w+)`\\*\\*.*?```json(.*?)```").matcher(manual);
        Set<MqttTopic.Kind> kinds = EnumSet.of(MqttTopic.Kind.ACK);

        while (example.find()) {
            MqttTopic.Kind kind = MqttTopic.Kind.of(example.group(1)).orElseThrow();
            kinds.add(kind);
            assertThat(MessageDecoder.decode(
                            kind,
                            example.group(2).getBytes(StandardCharsets.UTF_8),
                            Instant.parse("2026-03-23T00:00:00Z")))
                    .isInstanceOfSatisfying(
                            MessageDecoder.Accepted.class,
                            accepted -> assertThat(accepted.dropped()).isEmpty());
        }

        assertThat(kinds).containsExactly(MqttTopic.Kind.values());
    }
}
