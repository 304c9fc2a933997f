package io.fenceline.streams.engine;

import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.schemas.avro.Reprocess;
import io.fenceline.schemas.site.Site;
import io.fenceline.streams.alerts.Alerting;
import io.fenceline.streams.results.Publisher;
import io.fenceline.streams.state.SiteState;

/** Works a range of days out again under the present site file. It is the only way to reopen a sealed day. */
final class Reprocessing {
    private Reprocessing() {}

    /** Until the order to finish, replayed readings only refill the store, and history stays as it is. */
    static void apply(Reprocess order, SiteState state, Alerting alerting, Publisher publisher) {
        Site site = publisher.site();
        Span range = new Span(order.getStart().getEpochSecond(), order.getEnd().getEpochSecond());
        if (!order.getFinish()) {
            state.ledger().replay(site.rules().dependencies(state.plant(), range, site.zone()));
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
