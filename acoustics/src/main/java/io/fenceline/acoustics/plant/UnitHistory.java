package io.fenceline.acoustics.plant;

import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import java.util.Arrays;

/** The states of one unit in order of time. A control system may send one a minute for years, hence the bare arrays. */
final class UnitHistory {
    /** Loads are never negative here, so one number can hold the whole state. */
    static final float OFF = -1;

    static final float UNKNOWN_LOAD = Float.NaN;

    private long[] times = new long[8];
    private float[] states = new float[8];
    private int size;

    /** The position of the last state at or before a time, or -1. */
    int floor(long time) {
        int found = Arrays.binarySearch(times, 0, size, time);
        return found >= 0 ? found : -found - 2;
    }

    /** When a state begins; for the one after the last, never. */
    long time(int position) {
        return position < size ? times[position] : PlantTimeline.FOREVER;
    }

    /** Before its first state a unit is off. */
    float state(int position) {
        return position < 0 ? OFF : states[position];
    }

    void insert(int position, long time, float state) {
        if (size == times.length) {
            times = Arrays.copyOf(times, size * 2);
            states = Arrays.copyOf(states, size * 2);
        }
        System.arraycopy(times, position, times, position + 1, size - position);
        System.arraycopy(states, position, states, position + 1, size - position);
        times[position] = time;
        states[position] = state;
        size++;
    }

    Spans running(Span span) {
        Spans running = new Spans();
        for (int i = floor(span.start()); i < 0 || time(i) < span.end(); i++) {
            if (state(i) != OFF) {
                running.add(new Span(Math.max(time(i), span.start()), Math.min(time(i + 1), span.end())));
            }
        }
        return running;
    }
}
