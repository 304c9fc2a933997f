package io.fenceline.console.review;

import io.fenceline.console.history.AuditTrail;
import io.fenceline.console.history.AuditTrail.Entry;
import io.fenceline.console.history.AuditTrail.ExcludedStretch;
import io.fenceline.console.history.Range;
import io.fenceline.console.web.Problem;
import io.fenceline.console.web.Times;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.Site;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a person may do about an alert: acknowledge it, exclude a stretch of time, or take an exclusion back. */
public final class Review {
    private static final int LONGEST_NOTE = 2000;
    private static final int LONGEST_NAME = 100;
    private static final Duration LONGEST_STRETCH = Duration.ofDays(366);

    private final AuditTrail audit;
    private final ExclusionRelay relay;
    private final Clock clock;

    public Review(AuditTrail audit, ExclusionRelay relay, Clock clock) {
        this.audit = audit;
        this.relay = relay;
        this.clock = clock;
    }

    public void acknowledge(Alert alert, String actor, String note) {
        record(alert.getSite(), actor, AuditTrail.ACKNOWLEDGE, alert.getId(), note, null, List.of());
    }

    /** Takes whole minutes out of the verdicts, for some monitors or, with none named, for all. */
    public ExcludedStretch exclude(Site site, Range stretch, List<String> monitors, String actor, String reason) {
        if (Times.wholeMinutes(stretch).seconds() > LONGEST_STRETCH.toSeconds()) {
            throw Problem.badRequest("an exclusion can last " + LONGEST_STRETCH.toDays() + " days at most");
        }
        if (reason.isBlank()) {
            throw Problem.badRequest("an exclusion needs a reason");
        }
        for (String monitor : monitors) {
            if (site.monitor(monitor).filter(Monitor::hasMicrophone).isEmpty()) {
                throw Problem.badRequest(
                        "the site " + site.id() + " has no monitor '" + monitor + "' with a microphone");
            }
        }
        requireOpen(site, stretch, monitors);
        String id = UUID.randomUUID().toString();
        record(
                site.id(),
                actor,
                AuditTrail.EXCLUDE,
                id,
                reason,
                stretch,
                monitors.stream().distinct().toList());
        return exclusion(site, id);
    }

    /** Withdrawing twice changes nothing. */
    public ExcludedStretch withdraw(Site site, String id, String actor, String note) {
        ExcludedStretch exclusion = exclusion(site, id);
        if (exclusion.withdrawnAt() == null) {
            requireOpen(site, exclusion.stretch(), exclusion.monitors());
            record(site.id(), actor, AuditTrail.WITHDRAW, id, note, exclusion.stretch(), exclusion.monitors());
        }
        return exclusion(site, id);
    }

    public ExcludedStretch exclusion(Site site, String id) {
        return audit.exclusion(site.id(), id)
                .orElseThrow(() -> Problem.notFound("the site " + site.id() + " has no exclusion '" + id + "'"));
    }

    /** The trail would otherwise show a change that the verdicts never follow. */
    private void requireOpen(Site site, Range stretch, List<String> monitors) {
        for (String monitor :
                monitors.isEmpty() ? site.monitors().stream().map(Monitor::id).toList() : monitors) {
            if (relay.isSealed(site.id(), monitor, stretch.span())) {
                throw new Problem(
                        409,
                        "that time is sealed for " + monitor
                                + ": its revision window has passed, so its verdicts no longer change");
            }
        }
    }

    private void record(
            String site,
            String actor,
            String action,
            String subject,
            String note,
            @Nullable Range stretch,
            List<String> monitors) {
        if (note.length() > LONGEST_NOTE || actor.length() > LONGEST_NAME) {
            throw Problem.badRequest(
                    "a name can have " + LONGEST_NAME + " characters, and a note or reason " + LONGEST_NOTE);
        }
        String name = actor.isBlank() ? "anonymous" : actor.strip();
        audit.append(new Entry(
                clock.instant().truncatedTo(ChronoUnit.MILLIS), site, name, action, subject, note, stretch, monitors));
        relay.nudge();
    }
}
