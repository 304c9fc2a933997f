package io.fenceline.console.sink;

import io.fenceline.console.history.Database;
import io.fenceline.console.history.DatabaseException;
import io.fenceline.console.history.History;
import io.fenceline.console.history.Sql;
import io.fenceline.schemas.avro.Reject;
import io.fenceline.schemas.kafka.RegistryUnavailableException;
import io.micrometer.core.instrument.Counter;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores what one poll returned. A record that can never be stored is set aside among the rejects. */
final class BatchStore {
    private static final Logger LOG = LoggerFactory.getLogger(BatchStore.class);

    private final Database database;
    private final Map<String, Feed<?>> feeds = new LinkedHashMap<>();
    private final Counter setAside;
    private final Clock clock;
    private History history;

    BatchStore(Database database, List<Feed<?>> feeds, Counter setAside, Clock clock) {
        this.database = database;
        this.setAside = setAside;
        this.clock = clock;
        this.history = History.in(database);
        feeds.forEach(feed -> this.feeds.put(feed.topic(), feed));
    }

    Set<String> topics() {
        return feeds.keySet();
    }

    /** Throws {@link DatabaseException} when the database is at fault. Storing the same records again is harmless. */
    void store(List<ConsumerRecord<String, byte[]>> records) {
        if (attempt(records).isPresent()) {
            isolate(records);
        }
    }

    /** Halves a batch that failed until the records at fault stand alone. */
    private void isolate(List<ConsumerRecord<String, byte[]>> records) {
        if (records.size() > 1) {
            store(records.subList(0, records.size() / 2));
            store(records.subList(records.size() / 2, records.size()));
        } else {
            attempt(records).ifPresent(fault -> setAside(records.get(0), fault));
        }
    }

    private Optional<RuntimeException> attempt(List<ConsumerRecord<String, byte[]>> records) {
        try {
            List<Feed.Batch<?>> batches = new ArrayList<>();
            for (Feed<?> feed : feeds.values()) {
                batches.add(feed.decode(records.stream()
                        .filter(it -> it.topic().equals(feed.topic()))
                        .toList()));
            }
            database.run(sql -> {
                batches.forEach(batch -> batch.write(history, sql));
                saveOffsets(sql, records);
            });
            batches.forEach(Feed.Batch::committed);
            return Optional.empty();
        } catch (RuntimeException e) {
            // What was remembered of keys and partitions may be the cause: a month may have been dropped.
            history = History.in(database);
            if (e instanceof RegistryUnavailableException
                    || (e instanceof DatabaseException fault && !fault.blamesData())) {
                throw e;
            }
            return Optional.of(e);
        }
    }

    private void setAside(ConsumerRecord<String, byte[]> record, RuntimeException fault) {
        String place = record.topic() + "/" + record.partition() + "/" + record.offset();
        String why = Objects.requireNonNullElse(fault.getMessage(), fault.toString());
        Reject reject = new Reject(
                place,
                clock.instant(),
                Objects.requireNonNullElse(record.key(), "").split("/", 2)[0],
                record.topic(),
                "poison",
                "record " + place + " cannot be stored: " + why,
                ByteBuffer.wrap(Objects.requireNonNullElse(record.value(), new byte[0])));
        database.run(sql -> {
            history.rejects().write(sql, List.of(reject));
            saveOffsets(sql, List.of(record));
        });
        setAside.increment();
        LOG.warn("Set aside record {}: {}", place, why);
    }

    private static void saveOffsets(Sql sql, List<ConsumerRecord<String, byte[]>> records) {
        Map<TopicPartition, List<Object>> next = new LinkedHashMap<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            next.put(
                    new TopicPartition(record.topic(), record.partition()),
                    List.of(record.topic(), record.partition(), record.offset() + 1));
        }
        sql.batch(
                "INSERT INTO offsets (topic, partition, next_offset) VALUES (?, ?, ?)"
                        + " ON CONFLICT (topic, partition) DO UPDATE SET next_offset = excluded.next_offset",
                List.copyOf(next.values()));
    }

    /** Where the database says that each partition goes on. */
    Map<TopicPartition, Long> offsets() {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        database.run(sql -> sql.forEach(
                "SELECT * FROM offsets",
                row -> offsets.put(
                        new TopicPartition(row.text("topic"), row.integer("partition")), row.whole("next_offset"))));
        return offsets;
    }
}
