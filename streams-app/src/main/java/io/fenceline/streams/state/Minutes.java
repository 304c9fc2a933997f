package io.fenceline.streams.state;

import io.fenceline.acoustics.level.MonitorMinute;
import io.fenceline.acoustics.time.Span;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stored monitor-minutes of a site. The newest of each monitor stays decoded, since the next reading needs it. */
public final class Minutes {
    /** A minute, and when its latest new reading arrived. */
    public record Stored(MonitorMinute minute, long arrivedMillis) {}

    private final Records records;
    private final Map<String, Stored> latest = new HashMap<>();

    Minutes(Records records) {
        this.records = records;
    }

    public @Nullable Stored find(String monitor, long start) {
        Stored known = latest.get(monitor);
        if (known != null && known.minute().start() == start) {
            return known;
        }
        ByteBuffer in = records.get(Table.MINUTES, monitor, start);
        if (in == null) {
            return null;
        }
        long arrived = in.getLong();
        return new Stored(MonitorMinute.read(start, in), arrived);
    }

    public void put(String monitor, MonitorMinute minute, long arrivedMillis) {
        latest.put(monitor, new Stored(minute, arrivedMillis));
        records.put(Table.MINUTES, monitor, minute.start(), out -> minute.writeTo(out.putLong(arrivedMillis)));
    }

    public void drop(String monitor, Span span) {
        latest.remove(monitor);
        records.deleteAll(Table.MINUTES, monitor, span, 60);
    }
}
