package io.fenceline.schemas.mqtt;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.jspecify.annotations.Nullable;

/** Reads an MQTT payload, JSON or compact Avro, and holds it to {@link MessageLimits}. No bytes make it throw. */
public final class MessageDecoder {
    /** What became of a payload. */
    public sealed interface Outcome {}

    /** A usable message; {@code dropped} says why some of its samples became gaps. */
    public record Accepted(DeviceMessage message, List<String> dropped) implements Outcome {}

    /**
     * A message that is refused whole. The category is malformed, range, clock or size; {@code clockAhead} is in
     * seconds, and is there when the message lies in the future.
     */
    public record Refused(
            @Nullable String id,
            String category,
            String reason,
            @Nullable Long clockAhead) implements Outcome {}

    private MessageDecoder() {}

    public static Outcome decode(MqttTopic.Kind kind, byte[] payload, Instant now) {
        boolean compact = CompactCodec.isCompact(payload);
        try {
            if (payload.length > MessageLimits.MAX_BYTES) {
                throw Refusal.size("the message has " + payload.length + " bytes, more than 1 MiB; split it");
            }
            if (compact && kind != MqttTopic.Kind.LEVELS) {
                throw Refusal.malformed("only levels come as Avro; send " + kind.label() + " as JSON");
            }
            DeviceMessage message = compact ? CompactCodec.read(payload) : JsonMessageReader.read(kind, payload);
            return MessageLimits.enforce(message, now);
        } catch (Refusal refusal) {
            return refusal.outcome(idOf(payload));
        } catch (StreamConstraintsException e) {
            return Refusal.size("the JSON nests too deep, or has an overlong name or number")
                    .outcome(idOf(payload));
        } catch (JsonProcessingException e) {
            return Refusal.malformed(describe(e)).outcome(idOf(payload));
        } catch (IOException | AvroRuntimeException | UnsupportedOperationException e) {
            return Refusal.malformed(compact ? "the Avro message is cut short or damaged" : "not JSON in UTF-8")
                    .outcome(idOf(payload));
        }
    }

    /** The id of a message, as far as it can be made out, however faulty the rest is. */
    public static @Nullable String idOf(byte[] payload) {
        return CompactCodec.isCompact(payload) ? CompactCodec.idOf(payload) : JsonMessageReader.idOf(payload);
    }

    private static String describe(JsonProcessingException fault) {
        JsonLocation place = fault.getLocation();
        String cause = String.valueOf(fault.getOriginalMessage()).split(" \\(|: |\n", 2)[0];
        return "malformed JSON"
                + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr())
                + ": " + Refusal.printable(cause);
    }
}
