package io.fenceline.edge.spool;

import io.fenceline.acoustics.time.Span;
import io.fenceline.edge.link.Parcel;
import io.fenceline.schemas.mqtt.MqttTopic;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * One message in a spool file. In version 1 it is the mark F5 9C 3A 71, the body's length and its CRC-32C, then the
 * body: start and end in seconds, then id, topic, note and payload, each after its length. Numbers are big-endian.
 *
 * @param note why the message was set aside; empty for one that waits
 */
public record SpoolRecord(Parcel parcel, String note) {
    static final int HEAD_BYTES = 12;

    private static final int MARK = 0xF59C3A71;

    byte[] encode() {
        List<byte[]> fields = List.of(utf8(parcel.id()), utf8(parcel.topic().toString()), utf8(note), parcel.payload());
        int length = 2 * Long.BYTES
                + fields.stream()
                        .mapToInt(field -> Integer.BYTES + field.length)
                        .sum();
        ByteBuffer out = ByteBuffer.allocate(HEAD_BYTES + length)
                .putInt(MARK)
                .putInt(length)
                .putInt(0);
        out.putLong(parcel.span().start()).putLong(parcel.span().end());
        fields.forEach(field -> out.putInt(field.length).put(field));
        return out.putInt(8, checksum(out.slice(HEAD_BYTES, length))).array();
    }

    /** Reads the record at the buffer's position and moves past it; if none is whole there, the position stays. */
    static Optional<SpoolRecord> decode(ByteBuffer in) {
        int at = in.position();
        if (in.remaining() < HEAD_BYTES || in.getInt(at) != MARK) {
            return Optional.empty();
        }
        int length = in.getInt(at + 4);
        if (length < 0
                || length > in.remaining() - HEAD_BYTES
                || checksum(in.slice(at + HEAD_BYTES, length)) != in.getInt(at + 8)) {
            return Optional.empty();
        }
        ByteBuffer body = in.slice(at + HEAD_BYTES, length);
        try {
            Span span = new Span(body.getLong(), body.getLong());
            String id = text(body);
            Optional<MqttTopic> topic = MqttTopic.parse(text(body));
            String note = text(body);
            byte[] payload = field(body);
            in.position(topic.isPresent() ? at + HEAD_BYTES + length : at);
            return topic.map(known -> new SpoolRecord(new Parcel(id, known, span, payload), note));
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private static byte[] field(ByteBuffer body) {
        int length = body.getInt();
        if (length < 0 || length > body.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] field = new byte[length];
        body.get(field);
        return field;
    }

    private static String text(ByteBuffer body) {
        return new String(field(body), StandardCharsets.UTF_8);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
