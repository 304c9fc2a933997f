package io.fenceline.streams.state;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Bytes by key, in key order. Kafka Streams supplies it, and commits it together with offsets and results. */
public interface Store {
    byte @Nullable [] get(byte[] key);

    /** A null value deletes. */
    void put(byte[] key, byte @Nullable [] value);

    /** Visits, in order, every entry whose key starts with the prefix. */
    void scan(byte[] prefix, BiConsumer<byte[], byte[]> visitor);
}
