package io.fenceline.console.recovery;

import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.console.history.AuditTrail;
import io.fenceline.console.history.Database;
import io.fenceline.console.history.Range;
import io.fenceline.console.sink.HistorySink;
import io.fenceline.console.web.Access;
import io.fenceline.console.web.Caller;
import io.fenceline.console.web.Catalogue;
import io.fenceline.console.web.Endpoint;
import io.fenceline.console.web.Problem;
import io.fenceline.console.web.Times;
import io.fenceline.schemas.kafka.KafkaAccess;
import io.fenceline.schemas.site.Site;
import io.javalin.http.Context;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.producer.Producer;

/** Reprocessing a site's days, and filling the history again from the topics. One of them runs at a time. */
public final class RecoveryApi {
    private static final int LONGEST_REASON = 2000;
    private static final int MOST_DAYS = 400;

    private final Catalogue catalogue;
    private final Database database;
    private final KafkaAccess kafka;
    private final Producer<String, byte[]> producer;
    private final Clock clock;
    private final Semaphore turn = new Semaphore(1);

    public RecoveryApi(
            Catalogue catalogue, Database database, KafkaAccess kafka, Producer<String, byte[]> producer, Clock clock) {
        this.catalogue = catalogue;
        this.database = database;
        this.kafka = kafka;
        this.producer = producer;
        this.clock = clock;
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.post(
                        "/api/v1/sites/{site}/reprocess",
                        Access.OPERATE,
                        request -> alone(request, "replayed", () -> reprocess(request))),
                Endpoint.post(
                        "/api/v1/history/rebuild",
                        Access.OPERATE,
                        request -> alone(
                                request,
                                "records",
                                () -> HistorySink.rebuild(kafka, database, new SimpleMeterRegistry(), clock))));
    }

    private void alone(Context request, String name, LongSupplier work) {
        if (!turn.tryAcquire()) {
            throw new Problem(409, "another reprocessing or rebuild is running; try again when it has finished");
        }
        try {
            request.contentType("application/json").result("{\"" + name + "\":" + work.getAsLong() + "}");
        } finally {
            turn.release();
        }
    }

    private long reprocess(Context request) {
        String id = catalogue.site(request).id();
        Site site = catalogue
                .directory()
                .find(id)
                .orElseThrow(() -> new Problem(409, "the site " + id + " has no site file in force"));
        LocalDate first = Times.date("first", request.queryParam("first"));
        LocalDate last = Times.date("last", request.queryParam("last"));
        String reason =
                Objects.requireNonNullElse(request.queryParam("reason"), "").strip();
        if (last.isBefore(first) || ChronoUnit.DAYS.between(first, last) >= MOST_DAYS) {
            throw Problem.badRequest("the last day must not be before the first, nor " + MOST_DAYS + " days after it");
        }
        if (reason.isEmpty() || reason.length() > LONGEST_REASON) {
            throw Problem.badRequest(
                    "reprocessing needs a reason of up to " + LONGEST_REASON + " characters, for the audit trail");
        }
        Span range = new Span(
                Period.day(first, site.zone()).start(),
                Period.day(last, site.zone()).end());
        try (Replay replay = new Replay(site, range, kafka, producer)) {
            String actor = Caller.of(request).actor(Objects.requireNonNullElse(request.queryParam("by"), "anonymous"));
            catalogue
                    .history()
                    .audit()
                    .append(new AuditTrail.Entry(
                            clock.instant().truncatedTo(ChronoUnit.MILLIS),
                            id,
                            actor,
                            "reprocess",
                            site.version(),
                            reason,
                            Range.of(range),
                            List.of()));
            return replay.run();
        }
    }
}
