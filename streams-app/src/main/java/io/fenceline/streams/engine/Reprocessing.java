package io.fenceline.streams.engine;

import io.fenceline.acoustics.farfield.FarFieldRules;
import io.fenceline.acoustics.plant.PlantTimeline;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.schemas.avro.Reprocess;
import io.fenceline.schemas.site.Site;
import io.fenceline.streams.alerts.Alerting;
import io.fenceline.streams.results.Publisher;
import io.fenceline.streams.state.SiteState;

/** Works a range of days out again under the present site file. It is the only way to reopen a sealed day. */
public final class Reprocessing {
    private Reprocessing() {}

    /** The times whose readings the results of a range depend on: the range, and wherever its backgrounds can come from. */
    public static Spans needed(Site site, PlantTimeline plant, Span range) {
        long margin = margin(site);
        Spans spans = Spans.of(new Span(range.start() - margin, range.end() + margin));
        if (site.rules().method() == FarFieldRules.Method.BEFORE_AFTER) {
            for (Span run : plant.runs(range)) {
                spans.add(new Span(run.start() - margin, run.start()));
                spans.add(new Span(run.end(), run.end() + margin));
            }
        }
        Spans days = new Spans();
        Period.DAY.touching(spans.within(Spans.ALWAYS), site.zone()).forEach(days::add);
        return days;
    }

    /** How far from a running minute, or from its run, the background may lie. */
    static long margin(Site site) {
        return site.rules().method() == FarFieldRules.Method.FIXED
                ? 0
                : site.rules().maxAge().toSeconds();
    }

    /** Until the order to finish, replayed readings only refill the store, and history stays as it is. */
    static void apply(Reprocess order, SiteState state, Alerting alerting, Publisher publisher) {
        Site site = publisher.site();
        Span range = new Span(order.getStart().getEpochSecond(), order.getEnd().getEpochSecond());
        if (!order.getFinish()) {
            state.ledger().replay(needed(site, state.plant(), range));
            return;
        }
        Spans replayed = state.ledger().replaying();
        if (state.holdings().values().stream()
                        .anyMatch(holdings -> holdings.dropped().overlaps(range))
                && !replayed.covers(range)) {
            throw new IllegalArgumentException("the dropped days in " + range + " were not replayed first");
        }
        state.ledger().replay(new Spans());
        state.ledger().runsChanged();
        state.holdings().forEach((source, holdings) -> {
            holdings.restored(replayed);
            holdings.unseal(range);
            Spans held = holdings.present().within(range);
            Period.DAY
                    .touching(held, site.zone())
                    .forEach(day -> holdings.arrived(day.start(), site.zone(), publisher.nowMillis(), 0));
            if (!source.equals(SiteState.WEATHER)) {
                held.forEach(state.track(source)::markChanged);
                publisher.seal(source, holdings.sealed());
            }
        });
        alerting.reopen(range, publisher);
    }
}
