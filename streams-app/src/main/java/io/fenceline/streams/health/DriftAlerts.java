package io.fenceline.streams.health;

import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.verdict.Wording;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.CalibrationCheck;
import io.fenceline.schemas.avro.Reading;
import io.fenceline.schemas.site.AlertKind;
import io.fenceline.streams.results.AlertRecords;
import io.fenceline.streams.results.Publisher;
import io.fenceline.streams.state.CalibrationChecks;
import io.fenceline.streams.state.SiteState;
import java.util.List;
import java.util.Objects;

/** The alerts for a calibration that moved between two checks (ASME B133.8, 3-5). */
final class DriftAlerts {
    private DriftAlerts() {}

    /** Takes a calibration check. It may fall between two others, and so undo a drift as well as show one. */
    static void checked(SiteState state, Reading reading, CalibrationCheck check, Publisher publisher) {
        String monitor = reading.getSource();
        CalibrationChecks checks = state.checks(monitor);
        long at = check.getAt().getEpochSecond();
        double offset = check.getLevel() - check.getReference();
        Double known = checks.offsets().get(at);
        if (known != null) {
            if (Decibels.exceeds(Math.abs(known - offset), 0)) {
                publisher.reject(
                        reading,
                        "conflict",
                        "the check at " + check.getAt() + " came before with another level, which stands");
            }
            return;
        }
        long from = Objects.requireNonNullElse(checks.offsets().lowerKey(at), at);
        long to = Objects.requireNonNullElse(checks.offsets().higherKey(at), at);
        List<CalibrationChecks.Drift> before = checks.drifts(from, to);
        checks.add(at, offset);
        List<CalibrationChecks.Drift> after = checks.drifts(from, to);
        for (CalibrationChecks.Drift drift : before) {
            if (after.stream()
                    .noneMatch(other -> other.span().start() == drift.span().start())) {
                publisher.alert(drift(
                        monitor,
                        drift,
                        AlertRecords.State.RETRACTED,
                        "Retracted: a check made in between has arrived."));
            }
        }
        for (CalibrationChecks.Drift drift : after) {
            publisher.alert(drift(
                    monitor,
                    drift,
                    AlertRecords.State.CLOSED,
                    "The calibration of " + monitor + " moved by " + Wording.number(drift.decibels())
                            + " dB between two checks, so the levels between them are in doubt."));
        }
        if (!before.isEmpty() || !after.isEmpty()) {
            state.markContext(new Span(from, to), publisher.site().zone());
        }
    }

    private static Alert drift(
            String monitor, CalibrationChecks.Drift drift, AlertRecords.State standing, String message) {
        return AlertRecords.of(
                AlertKind.CALIBRATION_DRIFT,
                monitor,
                drift.span(),
                standing,
                message,
                Decibels.round(Math.abs(drift.decibels()), 2),
                CalibrationChecks.MOST_DRIFT);
    }
}
