package io.fenceline.schemas.mqtt;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The bridge's answer to a message that has an id. */
public sealed interface Ack {
    String id();

    /** Kafka has the message; the sender may forget it. */
    record Stored(String id) implements Ack {}

    /** The message will never be taken as it is. */
    record Rejected(String id, String reason) implements Ack {}

    /** The sender keeps the message, and sends it again after this many seconds. */
    record Retry(String id, int after) implements Ack {}

    default byte[] toJson() {
        return Json.object(json -> {
            json.writeStringField("id", id());
            if (this instanceof Rejected rejected) {
                json.writeStringField("status", "rejected");
                json.writeStringField("reason", rejected.reason());
            } else if (this instanceof Retry retry) {
                json.writeStringField("status", "retry");
                json.writeNumberField("after", retry.after());
            } else {
                json.writeStringField("status", "stored");
            }
        });
    }

    /** Empty for anything but an ack with a known status. */
    static Optional<Ack> parse(byte[] payload) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = Json.parser(payload)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken().isScalarValue()) {
                    fields.put(name, json.getText());
                }
                json.skipChildren();
            }
            String id = fields.get("id");
            if (id == null) {
                return Optional.empty();
            }
            return switch (fields.getOrDefault("status", "")) {
                case "stored" -> Optional.of(new Stored(id));
                case "rejected" -> Optional.of(new Rejected(id, fields.getOrDefault("reason", "no reason given")));
                case "retry" ->
                    Optional.of(new Retry(id, (int) Math.ceil(Double.parseDouble(fields.getOrDefault("after", "5")))));
                default -> Optional.empty();
            };
        } catch (IOException | NumberFormatException e) {
            return Optional.empty();
        }
    }
}
