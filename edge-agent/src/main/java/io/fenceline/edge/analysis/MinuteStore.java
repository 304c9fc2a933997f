package io.fenceline.edge.analysis;

import io.fenceline.acoustics.level.MonitorMinute;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The minutes of one monitor, in bounded memory: those not touched lately wait in a temporary file. So files of any
 * length, in any order, add up exactly as they do on the server.
 */
final class MinuteStore implements AutoCloseable {
    private static final int HELD = 3000;
    private static final int MINUTES_A_DAY = 1440;
    private static final int MAX_MINUTE_BYTES = 4096;

    private final Map<Long, MonitorMinute> held = new LinkedHashMap<>(16, 0.75f, true);

    /** For each UTC day, where its minutes are in the file, plus 1. */
    private final NavigableMap<Long, long[]> places = new TreeMap<>();

    private final ByteBuffer buffer = ByteBuffer.allocate(MAX_MINUTE_BYTES);
    private @Nullable FileChannel file;
    private long size;

    /** The minute that starts at this time, to add to. It is valid until the next call. */
    MonitorMinute open(long start) {
        MonitorMinute minute = held.get(start);
        if (minute == null) {
            if (held.size() == HELD) {
                MonitorMinute eldest = held.values().iterator().next();
                held.remove(eldest.start());
                write(eldest);
            }
            long place = dayOf(start)[slot(start)];
            minute = place == 0 ? new MonitorMinute(start) : read(start, place - 1);
            held.put(start, minute);
        }
        return minute;
    }

    void forEachInOrder(Consumer<MonitorMinute> action) {
        places.forEach((day, slots) -> {
            for (int slot = 0; slot < MINUTES_A_DAY; slot++) {
                long start = (day * MINUTES_A_DAY + slot) * 60;
                MonitorMinute minute = held.get(start);
                if (minute != null || slots[slot] != 0) {
                    action.accept(minute != null ? minute : read(start, slots[slot] - 1));
                }
            }
        });
    }

    private long[] dayOf(long start) {
        return places.computeIfAbsent(start / 60 / MINUTES_A_DAY, day -> new long[MINUTES_A_DAY]);
    }

    private static int slot(long start) {
        return (int) (start / 60 % MINUTES_A_DAY);
    }

    private void write(MonitorMinute minute) {
        minute.writeTo(buffer.clear());
        buffer.flip();
        dayOf(minute.start())[slot(minute.start())] = size + 1;
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("fenceline-", ".minutes"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            while (buffer.hasRemaining()) {
                size += file.write(buffer, size);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("a long log needs room in the temporary folder: " + e.getMessage(), e);
        }
    }

    private MonitorMinute read(long start, long place) {
        try {
            Objects.requireNonNull(file).read(buffer.clear(), place);
            return MonitorMinute.read(start, buffer.flip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
