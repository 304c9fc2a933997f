package io.fenceline.schemas.mqtt;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The topic {@code fenceline/v1/<site>/<source>/<kind>}. */
public record MqttTopic(String site, String source, Kind kind) {
    public static final String PREFIX = "fenceline/v1/";

    /** What a message on the topic holds. */
    public enum Kind {
        LEVELS,
        WEATHER,
        PLANT,
        CALIBRATION,
        STATUS,
        ACK;

        private final String label = name().toLowerCase(Locale.ROOT);

        public static Optional<Kind> of(String label) {
            return Arrays.stream(values())
                    .filter(kind -> kind.label.equals(label))
                    .findFirst();
        }

        public static Kind of(DeviceMessage message) {
            if (message instanceof DeviceMessage.LevelsMessage) {
                return LEVELS;
            } else if (message instanceof DeviceMessage.WeatherMessage) {
                return WEATHER;
            } else if (message instanceof DeviceMessage.PlantMessage) {
                return PLANT;
            }
            return message instanceof DeviceMessage.CalibrationMessage ? CALIBRATION : STATUS;
        }

        public String label() {
            return label;
        }
    }

    public MqttTopic {
        if (!isName(site) || !isName(source)) {
            throw new IllegalArgumentException("'" + site + "' and '" + source + "' cannot stand in an MQTT topic");
        }
    }

    /** Empty for a topic of another shape, version or kind. */
    public static Optional<MqttTopic> parse(String topic) {
        String[] parts =
                topic.startsWith(PREFIX) ? topic.substring(PREFIX.length()).split("/", -1) : new String[0];
        if (parts.length != 3 || !isName(parts[0]) || !isName(parts[1])) {
            return Optional.empty();
        }
        return Kind.of(parts[2]).map(kind -> new MqttTopic(parts[0], parts[1], kind));
    }

    /** Whether this text can be one level of a topic. */
    public static boolean isName(String name) {
        return !name.isEmpty() && name.chars().noneMatch(c -> c == '/' || c == '+' || c == '#' || c < ' ');
    }

    /** Where the bridge answers this source. */
    public MqttTopic ack() {
        return new MqttTopic(site, source, Kind.ACK);
    }

    @Override
    public String toString() {
        return PREFIX + site + "/" + source + "/" + kind.label();
    }
}
