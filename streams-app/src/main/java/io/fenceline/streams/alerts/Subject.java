package io.fenceline.streams.alerts;

import io.fenceline.acoustics.farfield.Station;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.verdict.Limit;
import io.fenceline.streams.state.SiteState;
import java.util.List;

/** A series with the limit and the stations that it is judged by under the present site file. */
record Subject(Series series, Limit limit, List<Station> stations, List<String> sources) {

    /** Its sources are the monitors whose readings count. */
    Subject(Series series, Limit limit, List<Station> stations) {
        this(
                series,
                limit,
                stations,
                stations.stream().map(Station::source).distinct().toList());
    }

    /** How far the data of every one of them reaches. */
    long reach(SiteState state) {
        long reach = Long.MAX_VALUE;
        for (String source : sources()) {
            reach = Math.min(reach, state.track(source).reach());
        }
        return reach;
    }

    /** Whether some minutes of a period have been dropped, so that its verdict must stay as it is. */
    boolean frozen(SiteState state, Span period) {
        return sources().stream()
                .anyMatch(source -> state.holdings(source).dropped().overlaps(period));
    }

    /** Whether a later refresh has yet to work on a span. */
    boolean pending(Work work, Span span) {
        return sources().stream().anyMatch(source -> work.left(source).overlaps(span));
    }
}
