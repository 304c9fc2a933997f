package io.fenceline.edge.audio;

import io.fenceline.schemas.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The chunks of a WAV, BWF or RF64 file that matter here. */
final class WavHeader {
    /** The length of sound whose writer never came back to state it. */
    static final long OPEN_ENDED = Long.MAX_VALUE;

    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int KEPT_BYTES = 4096;
    private static final int MAX_CHUNKS = 1000;
    private static final int BEXT_DATE = 320;
    private static final int BEXT_REFERENCE = 338;

    private final String name;
    private final BufferedInputStream in;
    private @Nullable PcmFormat format;
    private long dataBytes;
    private long largeDataBytes = OPEN_ENDED;
    private String description = "";
    private String origination = "";
    private long timeReference;

    /** Reads up to the first sample. */
    WavHeader(String name, BufferedInputStream in) throws IOException {
        this.name = name;
        this.in = in;
        if (!isWav(in.readNBytes(12))) {
            throw new InputException(name + ": not a WAV file");
        }
        if (!readChunks() || format == null) {
            throw new InputException(name + ": the WAV file is cut short or damaged; it has no "
                    + (format == null ? "format" : "sound"));
        }
    }

    static boolean isWav(byte[] head) {
        return new String(head, 0, Math.min(12, head.length), StandardCharsets.ISO_8859_1)
                .matches("(?s)(RIFF|RF64|BW64)....WAVE");
    }

    /** Reads on behind the sound, where some recorders put their stamp. */
    void readTrailer() throws IOException {
        long sound = dataBytes;
        if (origination.isEmpty() && sound != OPEN_ENDED && skip(sound, sound)) {
            readChunks();
            dataBytes = sound;
        }
    }

    /** Returns true at the start of the sound, and false at the end of the file. */
    private boolean readChunks() throws IOException {
        for (int i = 0; i < MAX_CHUNKS; i++) {
            byte[] head = in.readNBytes(8);
            if (head.length < 8) {
                break;
            }
            String id = new String(head, 0, 4, StandardCharsets.ISO_8859_1);
            long size = Integer.toUnsignedLong(little(head).getInt(4));
            if (id.equals("data")) {
                // Writers to a pipe state no size, or the largest they can.
                dataBytes = size == 0xFFFF_FFFFL
                        ? largeDataBytes
                        : size == 0 || (size >= 0x7FFF_0000L && size <= 0x8000_0000L) ? OPEN_ENDED : size;
                return true;
            }
            byte[] body = in.readNBytes((int) Math.min(size, KEPT_BYTES));
            take(id, body);
            if (!skip(size - body.length, size)) {
                break;
            }
        }
        return false;
    }

    /** A chunk of odd size is followed by a zero, which some writers forget. */
    private boolean skip(long bytes, long chunkSize) throws IOException {
        try {
            in.skipNBytes(bytes);
        } catch (EOFException e) {
            return false;
        }
        in.mark(1);
        if (chunkSize % 2 == 0 || in.read() > ' ') {
            in.reset();
        }
        return true;
    }

    private void take(String id, byte[] body) {
        ByteBuffer fields = little(body);
        if (id.equals("fmt ") && body.length >= 16 && format == null) {
            int tag = Short.toUnsignedInt(fields.getShort(0));
            tag = tag == EXTENSIBLE && body.length >= 26 ? fields.getShort(24) : tag;
            if (tag != PCM && tag != FLOAT) {
                throw new InputException(name + ": its sound is compressed, which changes levels; record as PCM");
            }
            int channels = fields.getShort(2);
            int bits = channels > 0 ? fields.getShort(12) * 8 / channels : 0;
            format = new PcmFormat(fields.getInt(4), channels, bits, tag == FLOAT);
        } else if (id.equals("ds64") && body.length >= 16 && fields.getLong(8) > 0) {
            largeDataBytes = fields.getLong(8);
        } else if (id.equals("bext") && body.length >= BEXT_REFERENCE + Long.BYTES) {
            description = new String(body, 0, 256, StandardCharsets.ISO_8859_1);
            origination = new String(body, BEXT_DATE, BEXT_REFERENCE - BEXT_DATE, StandardCharsets.ISO_8859_1);
            timeReference = fields.getLong(BEXT_REFERENCE);
        }
    }

    private static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    PcmFormat format() {
        return Objects.requireNonNull(format);
    }

    long dataBytes() {
        return dataBytes;
    }

    String description() {
        return description;
    }

    /** The BWF origination date and time; with no time, the count of samples since midnight. */
    Optional<LocalDateTime> start() {
        Matcher parts = Pattern.compile("(\\d{4})\\D(\\d\\d)\\D(\\d\\d)(?:(\\d\\d)\\D(\\d\\d)\\D(\\d\\d))?")
                .matcher(origination);
        if (!parts.lookingAt()) {
            return Optional.empty();
        }
        int[] n = IntStream.rangeClosed(1, 6)
                .map(i -> Integer.parseInt(Objects.requireNonNullElse(parts.group(i), "0")))
                .toArray();
        try {
            LocalDateTime start = LocalDateTime.of(n[0], n[1], n[2], n[3], n[4], n[5]);
            return Optional.of(
                            parts.group(4) == null
                                    ? start.plusSeconds(
                                            Math.floorMod(timeReference / Math.max(1, format().rate()), 86_400))
                                    : start)
                    .filter(time -> time.getYear() >= 2000);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
