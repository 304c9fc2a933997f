package io.fenceline.acoustics.time;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A set of times, held as stretches that neither touch nor overlap. */
public final class Spans implements Iterable<Span> {
    /** From 1970 to 2200: every time that a reading can have. */
    public static final Span ALWAYS = new Span(0, 7_258_118_400L);

    private final NavigableMap<Long, Long> ends = new TreeMap<>();

    public static Spans of(Span span) {
        Spans spans = new Spans();
        spans.add(span);
        return spans;
    }

    /** Adds a stretch, and tells whether any of it was new. */
    public boolean add(Span span) {
        if (span.seconds() <= 0 || covers(span)) {
            return false;
        }
        long start = span.start();
        long end = span.end();
        for (Map.Entry<Long, Long> met = ends.floorEntry(end);
                met != null && met.getValue() >= start;
                met = ends.floorEntry(end)) {
            start = Math.min(start, met.getKey());
            end = Math.max(end, met.getValue());
            ends.remove(met.getKey());
        }
        ends.put(start, end);
        return true;
    }

    public void addAll(Spans other) {
        other.forEach(this::add);
    }

    public void remove(Span span) {
        if (span.seconds() <= 0) {
            return;
        }
        for (Map.Entry<Long, Long> met = ends.lowerEntry(span.end());
                met != null && met.getValue() > span.start();
                met = ends.lowerEntry(span.end())) {
            ends.remove(met.getKey());
            if (met.getValue() > span.end()) {
                ends.put(span.end(), met.getValue());
            }
            if (met.getKey() < span.start()) {
                ends.put(met.getKey(), span.start());
            }
        }
    }

    public void removeAll(Spans other) {
        other.forEach(this::remove);
    }

    public boolean covers(Span span) {
        Map.Entry<Long, Long> before = ends.floorEntry(span.start());
        return before != null && before.getValue() >= span.end();
    }

    public boolean overlaps(Span span) {
        Map.Entry<Long, Long> before = ends.lowerEntry(span.end());
        return before != null && before.getValue() > span.start() && span.seconds() > 0;
    }

    /** The whole stretches that overlap a span. */
    public List<Span> overlapping(Span span) {
        List<Span> met = new ArrayList<>();
        if (span.seconds() > 0) {
            long from = Objects.requireNonNullElse(ends.floorKey(span.start()), span.start());
            ends.subMap(from, span.end()).forEach((start, end) -> {
                if (end > span.start()) {
                    met.add(new Span(start, end));
                }
            });
        }
        return met;
    }

    /** A new set with the part of this one that lies in the span. */
    public Spans within(Span span) {
        Spans part = new Spans();
        for (Span met : overlapping(span)) {
            part.ends.put(Math.max(met.start(), span.start()), Math.min(met.end(), span.end()));
        }
        return part;
    }

    /** A new set with the times that are in both. */
    public Spans within(Spans other) {
        Spans part = new Spans();
        other.forEach(span -> part.addAll(within(span)));
        return part;
    }

    public Spans copy() {
        Spans copy = new Spans();
        copy.ends.putAll(ends);
        return copy;
    }

    public boolean isEmpty() {
        return ends.isEmpty();
    }

    public long seconds() {
        long seconds = 0;
        for (Span span : this) {
            seconds += span.seconds();
        }
        return seconds;
    }

    /** The stretches in order, as they are now. */
    public List<Span> list() {
        List<Span> list = new ArrayList<>(ends.size());
        ends.forEach((start, end) -> list.add(new Span(start, end)));
        return list;
    }

    @Override
    public Iterator<Span> iterator() {
        return list().iterator();
    }

    @Override
    public String toString() {
        return list().toString();
    }
}
