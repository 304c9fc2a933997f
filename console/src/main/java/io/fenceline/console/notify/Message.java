package io.fenceline.console.notify;

import io.fenceline.schemas.site.Route;
import io.fenceline.schemas.site.Site;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/**
 * One message in the outbox.
 *
 * @param id the same on every retry
 * @param receiver see {@link Receivers#key}
 * @param alertId empty unless it concerns one alert
 * @param content an alert or a list of them as JSON; for a report, its first and last day
 */
record Message(
        String id, String site, String receiver, Lane lane, Kind kind, String alertId, String content, int attempts) {

    /** A receiver's messages wait only for those before them in the same lane. */
    enum Lane {
        ALERTS,
        ESCALATIONS,
        REPORTS,
        TESTS
    }

    enum Kind {
        ALERT,
        /** An alert that goes out only if nobody has acknowledged it by then. */
        ESCALATION,
        DIGEST,
        REPORT,
        TEST
    }

    /** The id follows from what is said to whom, so a message that is queued twice is one message. */
    static Message of(
            Site site, Route.Receiver receiver, Lane lane, Kind kind, String alertId, String about, String content) {
        String key = Receivers.key(receiver);
        UUID id = UUID.nameUUIDFromBytes(
                String.join("/", site.id(), key, lane.name(), alertId, about).getBytes(StandardCharsets.UTF_8));
        return new Message("msg_" + id.toString().replace("-", ""), site.id(), key, lane, kind, alertId, content, 0);
    }
}
