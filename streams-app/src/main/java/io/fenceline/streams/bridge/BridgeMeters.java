package io.fenceline.streams.bridge;

import io.fenceline.schemas.avro.DeviceStatus;
import io.fenceline.schemas.avro.LevelSamples;
import io.fenceline.schemas.avro.Reading;
import io.fenceline.schemas.avro.Reject;
import io.fenceline.schemas.mqtt.Ack;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** What the bridge counts. */
final class BridgeMeters {
    private final MeterRegistry registry;
    private final Counter readings;
    private final Counter samples;
    private final Counter retries;
    private final Map<Tags, AtomicLong> backlogs = new ConcurrentHashMap<>();

    BridgeMeters(MeterRegistry registry) {
        this.registry = registry;
        this.readings = Counter.builder("fenceline.readings")
                .description("Devices' messages stored in Kafka")
                .register(registry);
        this.samples = Counter.builder("fenceline.samples")
                .description("Level samples in those messages")
                .register(registry);
        this.retries = Counter.builder("fenceline.retries")
                .description("Messages told to come again later")
                .register(registry);
        // A counter that starts at its first event has no rate for that event.
        Stream.of(
                        "malformed",
                        "range",
                        "clock",
                        "size",
                        "unknown-site",
                        "unknown-monitor",
                        "sealed",
                        "conflict",
                        "poison")
                .forEach(this::rejects);
    }

    /** What to run once the decision has been stored. It holds no payload. */
    Runnable counting(Admission.Decision decision) {
        int stored = decision.readings().size();
        int count = decision.readings().stream()
                .mapToInt(reading -> reading.getBody() instanceof LevelSamples levels ? levels.getCount() : 0)
                .sum();
        List<String> reasons =
                decision.rejects().stream().map(Reject::getCategory).toList();
        boolean retry = decision.ack().filter(Ack.Retry.class::isInstance).isPresent();
        for (Reading reading : decision.readings()) {
            if (reading.getBody() instanceof DeviceStatus status && status.getBacklog() != null) {
                backlogs.computeIfAbsent(
                                Tags.of("site", reading.getSite(), "source", reading.getSource()), this::backlog)
                        .set(status.getBacklog());
            }
        }
        return () -> {
            readings.increment(stored);
            samples.increment(count);
            retries.increment(retry ? 1 : 0);
            reasons.forEach(reason -> rejects(reason).increment());
        };
    }

    private AtomicLong backlog(Tags agent) {
        AtomicLong messages = new AtomicLong();
        Gauge.builder("fenceline.spool.backlog", messages, AtomicLong::get)
                .tags(agent)
                .description("Messages waiting in an agent's spool")
                .register(registry);
        return messages;
    }

    private Counter rejects(String reason) {
        return registry.counter("fenceline.rejects", "reason", reason);
    }
}
