package io.fenceline.streams.results;

import io.fenceline.schemas.avro.Reading;
import io.fenceline.schemas.avro.Reject;
import io.fenceline.schemas.mqtt.MessageLimits;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;

/** Builds the records of {@code fenceline.rejects}. */
public final class Rejects {
    private static final int LONGEST_NAME = 128;

    private Rejects() {}

    public static Reject of(String site, String source, long atMillis, String category, String reason, byte[] payload) {
        ByteBuffer kept = ByteBuffer.wrap(payload, 0, Math.min(payload.length, MessageLimits.MAX_BYTES));
        return new Reject(
                UUID.randomUUID().toString(),
                Instant.ofEpochMilli(atMillis),
                name(site),
                name(source),
                category,
                reason,
                kept);
    }

    /** The device's own bytes are gone by now, so the reading stands in for them, as JSON. */
    public static Reject of(Reading reading, long atMillis, String category, String reason) {
        return of(
                reading.getSite(),
                reading.getSource(),
                atMillis,
                category,
                reason,
                reading.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** What a stranger called a site or a source, made fit for a key. */
    public static String name(String given) {
        return given.substring(0, Math.min(given.length(), LONGEST_NAME)).replaceAll("\\p{Cntrl}", "?");
    }
}
