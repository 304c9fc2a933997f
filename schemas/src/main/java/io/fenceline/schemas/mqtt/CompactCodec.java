package io.fenceline.schemas.mqtt;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Samples;
import io.fenceline.schemas.avro.wire.CompactLevels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Levels as {@link CompactLevels} in Avro single-object encoding. It goes field by field, so that no length that a
 * sender claims is allocated before it has been checked.
 */
final class CompactCodec {
    private static final int MARKER_LENGTH = 2;
    private static final byte[] HEADER = ByteBuffer.allocate(MARKER_LENGTH + Long.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 1)
            .putLong(SchemaNormalization.parsingFingerprint64(CompactLevels.getClassSchema()))
            .array();
    private static final List<Broadband> COLUMNS =
            List.of(Broadband.LAEQ, Broadband.LCEQ, Broadband.LAFMAX, Broadband.LASMAX, Broadband.LCPEAK);
    private static final double[] SCALES = {1, 10, 100, 1000};
    private static final float LARGEST_SCALED = 10_000;

    private CompactCodec() {}

    static boolean isCompact(byte[] payload) {
        return payload.length >= MARKER_LENGTH && payload[0] == (byte) 0xC3 && payload[1] == 1;
    }

    static byte[] write(DeviceMessage.LevelsMessage message) {
        Samples samples = message.samples();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(64 + 2 * samples.spectra().length);
        BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);
        try {
            out.writeFixed(HEADER);
            out.writeString(Objects.requireNonNullElse(message.id(), ""));
            out.writeLong(samples.start());
            out.writeInt(samples.step());
            out.writeInt(samples.count());
            for (Broadband level : COLUMNS) {
                writeColumn(out, samples.column(level));
            }
            out.writeInt(samples.bands().map(bands -> bands.first().index()).orElse(0));
            out.writeInt(samples.bands().map(BandRange::count).orElse(0));
            out.writeBoolean(samples.bands()
                    .filter(bands -> bands.width() == Bandwidth.OCTAVE)
                    .isPresent());
            writeColumn(out, samples.spectra());
            out.writeBytes(samples.flags());
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void writeColumn(BinaryEncoder out, float[] values) throws IOException {
        int decimals = 0;
        while (decimals < SCALES.length && !fits(values, SCALES[decimals])) {
            decimals++;
        }
        boolean scaled = decimals < SCALES.length;
        out.writeInt(scaled ? decimals : 0);
        out.setItemCount(scaled ? values.length : 0);
        int last = 0;
        for (int i = 0; scaled && i < values.length; i++) {
            if (Float.isNaN(values[i])) {
                out.writeInt(0);
            } else {
                int change = (int) Math.round(values[i] * SCALES[decimals]) - last;
                out.writeInt(change < 0 ? change : change + 1);
                last += change;
            }
        }
        out.writeArrayEnd();
        out.setItemCount(scaled ? 0 : values.length);
        for (int i = 0; !scaled && i < values.length; i++) {
            out.writeFloat(values[i]);
        }
        out.writeArrayEnd();
    }

    private static boolean fits(float[] values, double scale) {
        for (float value : values) {
            if (!Float.isNaN(value)
                    && (Math.abs(value) > LARGEST_SCALED || (float) (Math.rint(value * scale) / scale) != value)) {
                return false;
            }
        }
        return true;
    }

    static DeviceMessage read(byte[] payload) throws IOException {
        BinaryDecoder in = open(payload);
        String id = readId(in);
        long start = in.readLong();
        int step = MessageLimits.checkStep(in.readInt());
        int count = in.readInt();
        if (count > MessageLimits.MAX_SAMPLES) {
            throw MessageLimits.tooManySamples();
        }
        require(count > 0, "it has no samples");
        Samples samples = new Samples(start, step, count);
        for (Broadband level : COLUMNS) {
            float[] column = readColumn(in, count);
            if (column.length > 0) {
                samples.with(level, column);
            }
        }
        BandRange bands = readBands(in);
        float[] spectra = readColumn(in, bands == null ? 0 : count * bands.count());
        if (bands != null && spectra.length > 0) {
            samples.withSpectra(bands, spectra);
        }
        require(spectra.length > 0 || samples.column(Broadband.LAEQ).length > 0, "it needs LAeq or spectra");
        byte[] flags = readBytes(in, count);
        if (flags.length > 0) {
            require(flags.length == count, "its flags do not match its samples");
            for (byte bits : flags) {
                require(bits >> JsonMessageReader.FLAGS.size() == 0, "it has an unknown flag");
            }
            samples.withFlags(flags);
        }
        require(in.isEnd(), "bytes follow its end");
        return new DeviceMessage.LevelsMessage(id, samples);
    }

    static @Nullable String idOf(byte[] payload) {
        try {
            return readId(open(payload));
        } catch (IOException | AvroRuntimeException | Refusal e) {
            return null;
        }
    }

    private static BinaryDecoder open(byte[] payload) {
        require(
                payload.length > HEADER.length && Arrays.equals(HEADER, 0, HEADER.length, payload, 0, HEADER.length),
                "its schema is unknown; is the agent newer than the server?");
        return DecoderFactory.get().binaryDecoder(payload, HEADER.length, payload.length - HEADER.length, null);
    }

    private static @Nullable String readId(BinaryDecoder in) throws IOException {
        String id = new String(readBytes(in, 3 * MessageLimits.MAX_ID_LENGTH), StandardCharsets.UTF_8);
        require(id.length() <= MessageLimits.MAX_ID_LENGTH, "its id is too long");
        return id.isEmpty() ? null : id;
    }

    private static byte[] readBytes(BinaryDecoder in, int most) throws IOException {
        long length = in.readLong();
        require(length >= 0 && length <= most, "its id or its flags are too long");
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }

    private static @Nullable BandRange readBands(BinaryDecoder in) throws IOException {
        int first = in.readInt();
        int count = in.readInt();
        Bandwidth width = in.readBoolean() ? Bandwidth.OCTAVE : Bandwidth.THIRD;
        require(first >= 0 && first < Band.COUNT, "its first band does not exist");
        try {
            return count == 0 ? null : new BandRange(width, Band.at(first), count);
        } catch (IllegalArgumentException e) {
            throw Refusal.malformed("the Avro message is faulty: " + e.getMessage());
        }
    }

    private static float[] readColumn(BinaryDecoder in, int length) throws IOException {
        int decimals = in.readInt();
        require(decimals >= 0 && decimals < SCALES.length, "a list has more than 3 decimals");
        float[] values = new float[length];
        int filled = 0;
        long last = 0;
        for (long block = in.readArrayStart(); block != 0; block = in.arrayNext()) {
            require(block > 0 && block <= length - filled, "a list is longer than its samples");
            for (long i = 0; i < block; i++) {
                int code = in.readInt();
                last += code > 0 ? code - 1 : code;
                values[filled++] = code == 0 ? Float.NaN : (float) (last / SCALES[decimals]);
            }
        }
        for (long block = in.readArrayStart(); block != 0; block = in.arrayNext()) {
            require(block > 0 && block <= length - filled, "a list is longer than its samples");
            for (long i = 0; i < block; i++) {
                values[filled++] = in.readFloat();
            }
        }
        require(filled == 0 || filled == length, "a list is shorter than its samples");
        return filled == 0 ? new float[0] : values;
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw Refusal.malformed("the Avro message is faulty: " + fault);
        }
    }
}
