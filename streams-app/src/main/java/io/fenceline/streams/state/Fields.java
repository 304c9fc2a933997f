package io.fenceline.streams.state;

import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** Writes and reads the fields that several records share. */
public final class Fields {
    private Fields() {}

    public static void putSpans(ByteBuffer out, Spans spans) {
        List<Span> list = spans.list();
        out.putInt(list.size());
        list.forEach(span -> putSpan(out, span));
    }

    public static Spans getSpans(ByteBuffer in) {
        Spans spans = new Spans();
        for (int left = in.getInt(); left > 0; left--) {
            spans.add(getSpan(in));
        }
        return spans;
    }

    public static void putSpan(ByteBuffer out, Span span) {
        out.putLong(span.start()).putLong(span.end());
    }

    public static Span getSpan(ByteBuffer in) {
        return new Span(in.getLong(), in.getLong());
    }

    public static void putText(ByteBuffer out, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.putInt(bytes.length).put(bytes);
    }

    public static String getText(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public static void putFlag(ByteBuffer out, boolean flag) {
        out.put((byte) (flag ? 1 : 0));
    }

    public static boolean getFlag(ByteBuffer in) {
        return in.get() != 0;
    }

    /** Writes a count, then each item. */
    public static <T> void putAll(ByteBuffer out, Collection<T> items, Consumer<T> writer) {
        out.putInt(items.size());
        items.forEach(writer);
    }

    /** Reads a count, then runs the reader that many times. */
    public static void getAll(ByteBuffer in, Runnable reader) {
        for (int left = in.getInt(); left > 0; left--) {
            reader.run();
        }
    }
}
