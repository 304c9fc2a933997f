package io.fenceline.edge.source;

import io.fenceline.edge.table.Row;
import io.fenceline.edge.table.Sheet;
import io.fenceline.edge.table.TextFormat;
import io.fenceline.edge.table.TextSheet;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The complete lines of a text file that is still being written. It stays readable when it is renamed or deleted. */
final class GrowingText implements AutoCloseable {
    private static final int CHUNK = 1 << 16;
    private static final int REMEMBERED = 256;

    private final String name;
    private final RandomAccessFile file;
    private final TextFormat format;
    private final byte[] lineFeed;
    private final byte[] carriageReturn;
    private final int unit;
    private long offset;
    private long lines;
    private byte[] lastBytes = {};

    GrowingText(Path path, TextFormat format) throws IOException {
        this.name = path.toString();
        this.format = format;
        file = new RandomAccessFile(path.toFile(), "r");
        lineFeed = "\n".getBytes(format.charset());
        carriageReturn = "\r".getBytes(format.charset());
        unit = lineFeed.length;
    }

    TextFormat format() {
        return format;
    }

    long size() throws IOException {
        return file.length();
    }

    /** Whether what has been read is no longer there: the file was cut, or written anew. */
    boolean wasRewritten() throws IOException {
        return !Arrays.equals(lastBytes, bytes(offset - lastBytes.length, lastBytes.length));
    }

    /** Where the last complete line ends. */
    long endOfLines() throws IOException {
        for (long to = size() / unit * unit; to > offset; to -= CHUNK) {
            long from = Math.max(offset, to - CHUNK);
            byte[] chunk = bytes(from, (int) (to - from));
            for (int at = chunk.length / unit * unit - unit; at >= 0; at -= unit) {
                if (has(chunk, at, lineFeed) || has(chunk, at, carriageReturn)) {
                    return from + at + unit;
                }
            }
        }
        return offset;
    }

    /** Whether a last line with no line end has as many cells as the one before, and a last cell no shorter. */
    boolean restLooksWhole(long endOfLines) throws IOException {
        long from = Math.max(0, endOfLines - CHUNK);
        String before = new String(bytes(from, (int) (endOfLines - from)), format.charset())
                .lines()
                .filter(line -> !line.isBlank())
                .reduce("", (earlier, later) -> later);
        String rest = new String(bytes(endOfLines, CHUNK), format.charset());
        String[] above = before.split(Pattern.quote(String.valueOf(format.separator())), -1);
        String[] cells = rest.split(Pattern.quote(String.valueOf(format.separator())), -1);
        return cells.length == above.length && cells[cells.length - 1].length() >= above[above.length - 1].length();
    }

    /** All lines up to here. */
    Sheet upTo(long end) {
        return new TextSheet(name, format, () -> stream(0, end));
    }

    void rewind() {
        offset = 0;
        lines = 0;
        lastBytes = new byte[0];
    }

    /** Reads on to here. Lines get the numbers that they have in the whole file. */
    void readOn(long end, Predicate<Row> reader) throws IOException {
        boolean splitLineEnd = lastBytes.length >= unit
                && has(lastBytes, lastBytes.length - unit, carriageReturn)
                && end > offset
                && Arrays.equals(bytes(offset, unit), lineFeed);
        long from = offset + (splitLineEnd ? unit : 0);
        new TextSheet(name, format, () -> stream(from, end), lines).read(reader);
        boolean afterReturn = false;
        for (long start = from; start < end; start += CHUNK) {
            byte[] chunk = bytes(start, (int) Math.min(CHUNK, end - start));
            for (int at = 0; at + unit <= chunk.length; at += unit) {
                boolean isReturn = has(chunk, at, carriageReturn);
                lines += isReturn || (!afterReturn && has(chunk, at, lineFeed)) ? 1 : 0;
                afterReturn = isReturn;
            }
        }
        offset = end;
        lastBytes = bytes(Math.max(0, end - REMEMBERED), (int) Math.min(end, REMEMBERED));
    }

    private static boolean has(byte[] bytes, int at, byte[] character) {
        for (int i = 0; i < character.length; i++) {
            if (bytes[at + i] != character[i]) {
                return false;
            }
        }
        return true;
    }

    private byte[] bytes(long from, int most) throws IOException {
        return stream(from, from + most).readNBytes(most);
    }

    private InputStream stream(long from, long to) {
        return new InputStream() {
            private long at = from;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int start, int length) throws IOException {
                if (length == 0) {
                    return 0;
                }
                file.seek(at);
                int read = at < to ? file.read(into, start, (int) Math.min(length, to - at)) : -1;
                at += Math.max(0, read);
                return read;
            }
        };
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
