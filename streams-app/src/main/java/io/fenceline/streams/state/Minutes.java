package io.fenceline.streams.state;

import io.fenceline.acoustics.level.MonitorMinute;
import io.fenceline.acoustics.time.Span;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The stored monitor-minutes of a site. Those just written stay decoded, since the next reading or the next refresh
 * needs them; the reference is soft, so that a backlog on many sites at once cannot fill the heap.
 */
public final class Minutes {
    private static final int MOST_DECODED = 8192;

    /** A minute, and when its latest new reading arrived. */
    public record Stored(MonitorMinute minute, long arrivedMillis) {}

    private record Key(String monitor, long start) {}

    private final Records records;
    private SoftReference<Map<Key, Stored>> recent = new SoftReference<>(null);

    Minutes(Records records) {
        this.records = records;
    }

    public @Nullable Stored find(String monitor, long start) {
        Stored known = decoded().get(new Key(monitor, start));
        if (known != null) {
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
        Map<Key, Stored> decoded = decoded();
        decoded.put(new Key(monitor, minute.start()), new Stored(minute, arrivedMillis));
        if (decoded.size() > MOST_DECODED) {
            decoded.remove(decoded.keySet().iterator().next());
        }
        records.put(Table.MINUTES, monitor, minute.start(), out -> minute.writeTo(out.putLong(arrivedMillis)));
    }

    /** Frees the decoded minutes that a refresh is done with. */
    public void release(BiPredicate<String, Span> done) {
        decoded().keySet().removeIf(key -> done.test(key.monitor(), new Span(key.start(), key.start() + 60)));
    }

    public void drop(String monitor, Span span) {
        recent.clear();
        records.deleteAll(Table.MINUTES, monitor, span, 60);
    }

    private Map<Key, Stored> decoded() {
        Map<Key, Stored> decoded = recent.get();
        if (decoded == null) {
            decoded = new LinkedHashMap<>();
            recent = new SoftReference<>(decoded);
        }
        return decoded;
    }
}
