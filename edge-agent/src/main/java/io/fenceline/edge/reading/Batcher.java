package io.fenceline.edge.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Gathers readings into batches. Short gaps stay inside a batch, and readings may come newest first. */
public final class Batcher implements Consumer<Reading> {
    /** A rejection takes a whole message, so none reaches over much of a day. */
    private static final int LONGEST_SECONDS = 6 * 3600;

    private final Consumer<Batch> sink;
    private final NavigableMap<Long, Reading> open = new TreeMap<>();

    public Batcher(Consumer<Batch> sink) {
        this.sink = sink;
    }

    @Override
    public void accept(Reading reading) {
        if (!open.isEmpty() && !fits(reading)) {
            flush();
        }
        open.put(reading.start(), reading);
    }

    private boolean fits(Reading reading) {
        Reading first = open.firstEntry().getValue();
        long length =
                Math.max(open.lastKey(), reading.start()) - Math.min(first.start(), reading.start()) + first.seconds();
        return reading.seconds() == first.seconds()
                && (reading.start() - first.start()) % first.seconds() == 0
                && length
                        <= Math.min(
                                LONGEST_SECONDS,
                                (long) first.seconds() * first.shape().capacity())
                && reading.shape().equals(first.shape())
                && !open.containsKey(reading.start());
    }

    public boolean isEmpty() {
        return open.isEmpty();
    }

    /** Hands on what has gathered. If the sink throws, it stays here. */
    public void flush() {
        if (open.isEmpty()) {
            return;
        }
        Reading first = open.firstEntry().getValue();
        int count = (int) ((open.lastKey() - first.start()) / first.seconds()) + 1;
        List<float[]> rows =
                new ArrayList<>(Collections.nCopies(count, first.shape().blank()));
        for (Reading reading : open.values()) {
            rows.set((int) ((reading.start() - first.start()) / first.seconds()), reading.values());
        }
        sink.accept(new Batch(first.shape(), first.start(), first.seconds(), rows));
        open.clear();
    }
}
