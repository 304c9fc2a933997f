package io.fenceline.acoustics.plant;

import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * When a plant runs, and at what load, from its units' states in any order. It runs while any unit does, and is assumed
 * to run before the first state.
 */
public final class PlantTimeline {
    /** Later than any reading, with room for arithmetic. */
    public static final long FOREVER = 1L << 40;

    private static final int MOST_UNITS = 256;

    /** What came of adding a state. */
    public sealed interface Outcome {}

    /** The state was known already. */
    public record Repeated() implements Outcome {}

    /** The unit has another state at that time, which stands. */
    public record Conflict() implements Outcome {}

    /**
     * The state is new.
     *
     * @param changed where load or state differ from before; may be empty
     * @param runsChanged whether a start or a stop of the plant moved
     */
    public record Added(Span changed, boolean runsChanged) implements Outcome {}

    private final Map<String, UnitHistory> units = new TreeMap<>();
    private final Spans running = Spans.of(new Span(-FOREVER, FOREVER));
    private long firstState = FOREVER;

    /** A unit that draws power as it starts counts as running at no load. */
    public Outcome add(String unit, long at, boolean runs, OptionalDouble megawatts) {
        if (units.size() == MOST_UNITS && !units.containsKey(unit)) {
            throw new IllegalArgumentException("a site may have at most " + MOST_UNITS + " units");
        }
        float state = runs ? (float) Math.max(0, megawatts.orElse(UnitHistory.UNKNOWN_LOAD)) : UnitHistory.OFF;
        UnitHistory history = units.computeIfAbsent(unit, name -> new UnitHistory());
        int before = history.floor(at);
        boolean same = Float.compare(history.state(before), state) == 0;
        if (before >= 0 && history.time(before) == at) {
            return same ? new Repeated() : new Conflict();
        }
        boolean onlyLoad = (history.state(before) != UnitHistory.OFF) == runs;
        long until = same ? at : history.time(before + 1);
        history.insert(before + 1, at, state);
        if (at >= firstState && onlyLoad) {
            return new Added(new Span(at, until), false);
        }
        Span changed = new Span(at, at < firstState ? Math.max(until, firstState) : until);
        firstState = Math.min(firstState, at);
        List<Span> old = running.within(changed).list();
        running.remove(changed);
        units.values().forEach(each -> running.addAll(each.running(changed)));
        return new Added(changed, !old.equals(running.within(changed).list()));
    }

    public Spans running(Spans times) {
        return running.within(times);
    }

    public Phase phase(Span span, long settleSeconds) {
        if (running.covers(span)) {
            return Phase.RUNNING;
        }
        return running.overlaps(new Span(span.start() - settleSeconds, span.end())) ? Phase.TRANSITION : Phase.OFF;
    }

    /** Whether the plant only counts as running at this time, for lack of an earlier state. */
    public boolean assumed(long time) {
        return time < firstState;
    }

    /** The whole runs that overlap a span. A run with no known start or stop reaches to {@link #FOREVER}. */
    public List<Span> runs(Span span) {
        return running.overlapping(span);
    }

    /** The lowest total load during a span; none if a running unit gave no load. */
    public OptionalDouble lowestLoad(Span span) {
        double lowest = Double.POSITIVE_INFINITY;
        for (long time = span.start(); time < span.end(); time = nextState(time)) {
            lowest = Math.min(lowest, load(time));
        }
        return Double.isFinite(lowest) ? OptionalDouble.of(lowest) : OptionalDouble.empty();
    }

    /** The mean total load over the running time that has one. */
    public OptionalDouble meanLoad(Spans times) {
        double sum = 0;
        long seconds = 0;
        for (Span span : running(times)) {
            for (long time = span.start(); time < span.end(); time = nextState(time)) {
                double load = load(time);
                long duration = Double.isNaN(load) ? 0 : Math.min(nextState(time), span.end()) - time;
                sum += duration == 0 ? 0 : load * duration;
                seconds += duration;
            }
        }
        return seconds == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / seconds);
    }

    /** Those of some whole minutes that are spent entirely at a load or above it (ASME B133.8, 3-3). */
    public Spans atLoad(Spans minutes, double megawatts) {
        Spans loaded = minutes.copy();
        for (Span span : minutes) {
            for (long time = span.start(); time < span.end(); time = nextState(time)) {
                if (knownLoad(time) < megawatts - 1e-4) {
                    loaded.remove(new Span(time, Math.min(nextState(time), span.end())).alignedTo(60));
                }
            }
        }
        return loaded;
    }

    private double load(long time) {
        double total = assumed(time) ? Double.NaN : 0;
        for (UnitHistory history : units.values()) {
            total += Math.max(0, history.state(history.floor(time)));
        }
        return total;
    }

    /** What the units that report a load are sure to give. */
    private double knownLoad(long time) {
        return units.values().stream()
                .mapToDouble(history -> history.state(history.floor(time)))
                .filter(load -> load > 0)
                .sum();
    }

    private long nextState(long time) {
        long next = FOREVER;
        for (UnitHistory history : units.values()) {
            next = Math.min(next, history.time(history.floor(time) + 1));
        }
        return next;
    }
}
