package io.fenceline.streams.alerts;

import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.verdict.Limit;
import io.fenceline.acoustics.verdict.NoiseBudget;
import io.fenceline.acoustics.verdict.Wording;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.Verdict;
import io.fenceline.schemas.site.AlertKind;
import io.fenceline.streams.results.AlertRecords;
import io.fenceline.streams.results.Publisher;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Warns, once a period, that a limit will be broken at the present level while there is still time to act. */
final class BudgetWarnings {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private BudgetWarnings() {}

    static void consider(Subject subject, Span period, NoiseBudget budget, Verdict soFar, Publisher publisher) {
        Series series = subject.series();
        if (!budget.headingOver() || series.warned >= period.start() || publisher.nowMillis() >= period.end() * 1000) {
            return;
        }
        close(series, publisher);
        Limit.Check check = subject.limit().checks().get(0);
        double present = Decibels.round(budget.present().orElseThrow(), 2);
        series.warned = period.start();
        series.warning = new Series.Warning(period, present, check.max());
        ZoneId zone = publisher.site().zone();
        String advice = budget.sustainable().isPresent()
                ? Math.round(budget.spent() * 100) + " % of the allowance is spent, and at " + Wording.number(present)
                        + " dB it runs out at " + clock(budget.runsOut().orElse(period.end()), zone) + ". Holding "
                        + Wording.number(budget.sustainable().getAsDouble()) + " dB until " + clock(period.end(), zone)
                        + " keeps within it."
                : "The allowance for the period to " + clock(period.end(), zone) + " is already spent.";
        Alert alert = alert(
                series,
                series.warning,
                AlertRecords.State.OPEN,
                Wording.subject(subject.limit(), check) + " is heading over the limit of "
                        + Wording.amount(check, check.max()) + ". " + advice);
        alert.setEvidence(soFar);
        publisher.alert(alert);
    }

    static void close(Series series, Publisher publisher) {
        if (series.warning != null) {
            publisher.alert(alert(
                    series,
                    series.warning,
                    AlertRecords.State.CLOSED,
                    "The period that was heading over its limit has ended."));
            series.warning = null;
        }
    }

    private static Alert alert(Series series, Series.Warning warning, AlertRecords.State state, String message) {
        Alert alert = AlertRecords.of(
                AlertKind.BUDGET, series.monitor, warning.period(), state, message, warning.level(), warning.max());
        alert.setLimit(series.limit);
        return alert;
    }

    private static String clock(long time, ZoneId zone) {
        return CLOCK.format(Instant.ofEpochSecond(time).atZone(zone));
    }
}
