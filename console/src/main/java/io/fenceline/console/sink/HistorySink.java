package io.fenceline.console.sink;

import io.fenceline.acoustics.time.Period;
import io.fenceline.console.history.Database;
import io.fenceline.console.history.DatabaseException;
import io.fenceline.console.history.History;
import io.fenceline.console.history.Sql;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.Conditions;
import io.fenceline.schemas.avro.Device;
import io.fenceline.schemas.avro.FarField;
import io.fenceline.schemas.avro.Levels;
import io.fenceline.schemas.avro.Reject;
import io.fenceline.schemas.avro.SiteDocument;
import io.fenceline.schemas.avro.Verdict;
import io.fenceline.schemas.kafka.KafkaAccess;
import io.fenceline.schemas.kafka.Topics;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries the result topics into PostgreSQL. Alerts have a lane of their own, so that they never queue behind levels. */
public final class HistorySink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HistorySink.class);
    private static final long[] LATENCY_BUCKETS_MILLIS = {
        100, 250, 500, 1000, 2000, 5000, 10_000, 30_000, 60_000, 300_000
    };

    private final KafkaAccess kafka;
    private final Database database;
    private final @Nullable Duration retention;
    private final MeterRegistry meters;
    private final Clock clock;
    private final List<Lane> lanes;
    private final ScheduledExecutorService janitor = Executors.newSingleThreadScheduledExecutor();

    @FunctionalInterface
    private interface Table<T> {
        void write(History history, Sql sql, List<T> records);
    }

    /**
     * Makes the consumers.
     *
     * @param instance names this process, the same after a restart
     * @param retention how long history is kept; null for ever
     */
    public HistorySink(
            KafkaAccess kafka,
            Database database,
            String instance,
            @Nullable Duration retention,
            MeterRegistry meters,
            Clock clock) {
        this.kafka = kafka;
        this.database = database;
        this.retention = retention;
        this.meters = meters;
        this.clock = clock;
        Counter setAside = Counter.builder("fenceline.history.set.aside")
                .description("Records on the result topics that could not be stored")
                .register(meters);
        this.lanes = List.of(
                new Lane("alerts", instance, kafka, new BatchStore(database, urgentFeeds(), setAside, clock), meters),
                new Lane("results", instance, kafka, new BatchStore(database, bulkFeeds(), setAside, clock), meters));
    }

    private List<Feed<?>> urgentFeeds() {
        return List.of(
                new Feed<>(
                        Topics.SITES,
                        kafka.serde(SiteDocument.class).deserializer(),
                        HistorySink::writeSites,
                        site -> {}),
                feed(
                        Topics.ALERTS,
                        Alert.class,
                        (history, sql, all) -> history.alerts().write(sql, all),
                        alert -> {}));
    }

    private List<Feed<?>> bulkFeeds() {
        Timer latency = Timer.builder("fenceline.result.latency")
                .description("From a reading's arrival until its minute is in the history")
                .serviceLevelObjectives(Arrays.stream(LATENCY_BUCKETS_MILLIS)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
        return List.of(
                feed(
                        Topics.LEVELS,
                        Levels.class,
                        (history, sql, all) -> history.levels().write(sql, all),
                        levels -> {
                            if (levels.getPeriod().equals(Period.MINUTE.label())) {
                                latency.record(
                                        clock.millis() - levels.getArrived().toEpochMilli(), TimeUnit.MILLISECONDS);
                            }
                        }),
                feed(
                        Topics.FAR_FIELD,
                        FarField.class,
                        (history, sql, all) -> history.farField().write(sql, all),
                        it -> {}),
                feed(
                        Topics.CONDITIONS,
                        Conditions.class,
                        (history, sql, all) -> history.conditions().write(sql, all),
                        it -> {}),
                feed(
                        Topics.VERDICTS,
                        Verdict.class,
                        (history, sql, all) -> history.verdicts().write(sql, all),
                        it -> {}),
                feed(
                        Topics.DEVICES,
                        Device.class,
                        (history, sql, all) -> history.devices().write(sql, all),
                        it -> {}),
                feed(
                        Topics.REJECTS,
                        Reject.class,
                        (history, sql, all) -> history.rejects().write(sql, all),
                        it -> {}));
    }

    private <T extends SpecificRecord> Feed<T> feed(String topic, Class<T> type, Table<T> table, Consumer<T> stored) {
        Counter count = Counter.builder("fenceline.history.stored")
                .description("Records stored in the history")
                .tag("topic", topic)
                .register(meters);
        return new Feed<>(
                topic,
                kafka.serde(type).deserializer(),
                (history, sql, entries) -> table.write(history, sql, Feed.valuesOf(entries)),
                stored.andThen(record -> count.increment()));
    }

    private static void writeSites(History history, Sql sql, List<Feed.Entry<SiteDocument>> entries) {
        for (Feed.Entry<SiteDocument> entry : entries) {
            if (entry.value() == null) {
                history.sites().retire(sql, entry.key());
            } else {
                history.sites().write(sql, entry.value());
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    public void start() {
        lanes.forEach(Lane::start);
        Duration keep = retention;
        if (keep != null) {
            janitor.scheduleWithFixedDelay(() -> dropOlderThan(keep), 0, 1, TimeUnit.HOURS);
        }
    }

    private void dropOlderThan(Duration keep) {
        try {
            List<String> dropped =
                    History.in(database).months().dropBefore(clock.instant().minus(keep));
            if (!dropped.isEmpty()) {
                LOG.info("Deleted history older than {} days: {}", keep.toDays(), String.join(", ", dropped));
            }
        } catch (DatabaseException e) {
            LOG.warn("Old history was not deleted, and will be tried again in an hour: {}", e.getMessage());
        }
    }

    public boolean ready() {
        return lanes.stream().allMatch(Lane::ready);
    }

    @Override
    public void close() {
        janitor.shutdownNow();
        lanes.forEach(Lane::stop);
        try {
            for (Lane lane : lanes) {
                lane.awaitStop();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
