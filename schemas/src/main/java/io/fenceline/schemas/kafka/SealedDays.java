package io.fenceline.schemas.kafka;

import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.schemas.avro.Seal;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The days that the topology has sealed, as {@code fenceline.seals} tells them. */
public final class SealedDays implements AutoCloseable {
    private final Map<String, Map<String, Spans>> bySite = new ConcurrentHashMap<>();
    private final TopicFollower<Seal> follower;

    public SealedDays(KafkaAccess kafka) {
        follower =
                new TopicFollower<>(kafka, Topics.SEALS, kafka.serde(Seal.class).deserializer(), (key, seal) -> {
                    if (seal != null) {
                        Spans sealed = new Spans();
                        for (int i = 0; i + 1 < seal.getBounds().size(); i += 2) {
                            sealed.add(new Span(
                                    seal.getBounds().get(i), seal.getBounds().get(i + 1)));
                        }
                        bySite.computeIfAbsent(seal.getSite(), site -> new ConcurrentHashMap<>())
                                .put(seal.getSource(), sealed);
                    }
                });
    }

    /** Returns once all that is sealed so far is known. */
    public void start() {
        follower.start();
    }

    /** The first part of a span that is sealed for a monitor. */
    public Optional<Span> within(String site, String monitor, Span span) {
        Spans sealed = bySite.getOrDefault(site, Map.of()).get(monitor);
        return sealed == null
                ? Optional.empty()
                : sealed.within(span).list().stream().findFirst();
    }

    /** The time that is sealed for any of a site's monitors. */
    public Spans of(String site) {
        Spans sealed = new Spans();
        bySite.getOrDefault(site, Map.of()).values().forEach(sealed::addAll);
        return sealed;
    }

    @Override
    public void close() {
        follower.close();
    }
}
