package io.fenceline.streams.alerts;

import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.streams.state.Fields;
import java.nio.ByteBuffer;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The periods that have data and are not judged yet, by the second at which to look at them again. */
final class Waiting {
    private final NavigableMap<Long, Spans> byDue = new TreeMap<>();

    void add(Span period, long dueMillis) {
        byDue.computeIfAbsent(Math.floorDiv(dueMillis + 999, 1000), second -> new Spans())
                .add(period);
    }

    boolean isDue(long nowMillis) {
        return !byDue.isEmpty() && byDue.firstKey() * 1000 <= nowMillis;
    }

    /** The periods that are due, and those that end by the time that the data has now reached. */
    Spans ready(long nowMillis, long reached) {
        Spans ready = new Spans();
        byDue.forEach((second, periods) ->
                ready.addAll(second * 1000 <= nowMillis ? periods : periods.within(new Span(0, reached))));
        return ready;
    }

    boolean overlaps(Span span) {
        return byDue.values().stream().anyMatch(periods -> periods.overlaps(span));
    }

    void remove(Spans periods) {
        byDue.values().forEach(waiting -> waiting.removeAll(periods));
        byDue.values().removeIf(Spans::isEmpty);
    }

    void writeTo(ByteBuffer out) {
        Fields.putAll(out, byDue.entrySet(), due -> Fields.putSpans(out.putLong(due.getKey()), due.getValue()));
    }

    void readFrom(ByteBuffer in) {
        Fields.getAll(in, () -> byDue.put(in.getLong(), Fields.getSpans(in)));
    }
}
