package io.fenceline.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fenceline.edge.audio.PcmFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What the edge tests share: the measured data, made-up sound, and the command line. */
public final class Fixtures {
    /** The full scale at which a sine of amplitude 0.5 is 94 dB. */
    public static final double FULL_SCALE = 94 + 20 * Math.log10(2 * Math.sqrt(2));

    /** What a command did. */
    public record Run(int status, String out, String err) {
        public JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    private Fixtures() {}

    public static Path data(String name) {
        Path file = Path.of(System.getProperty("fenceline.test-data", "absent"), name);
        assumeTrue(Files.exists(file), "the measured test data is absent: " + file);
        return file;
    }

    public static Run run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = EdgeMain.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** A 1 kHz sine on the last channel, with silence on the others. */
    public static byte[] tone(PcmFormat format, double seconds, double amplitude) {
        int frames = (int) (seconds * format.rate());
        int width = format.bits() / 8;
        ByteBuffer bytes =
                ByteBuffer.allocate(frames * format.channels() * width).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < frames; i++) {
            double sample = amplitude * Math.sin(2 * Math.PI * 1000 * i / format.rate());
            bytes.position(bytes.position() + (format.channels() - 1) * width);
            long bits = format.floating()
                    ? Float.floatToIntBits((float) sample)
                    : Math.round(sample * ((1L << (format.bits() - 1)) - 1));
            for (int b = 0; b < width; b++) {
                bytes.put((byte) (bits >> 8 * b));
            }
        }
        return bytes.array();
    }

    public static byte[] chunk(String id, byte[] body) {
        return ByteBuffer.allocate(8 + body.length + body.length % 2)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(id.getBytes(StandardCharsets.US_ASCII))
                .putInt(body.length)
                .put(body)
                .array();
    }

    /** A WAV file with these chunks behind its format. */
    public static byte[] wav(PcmFormat format, byte[]... chunks) {
        int frame = format.channels() * format.bits() / 8;
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes("WAVE".getBytes(StandardCharsets.US_ASCII));
        body.writeBytes(chunk(
                "fmt ",
                ByteBuffer.allocate(16)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putShort((short) (format.floating() ? 3 : 1))
                        .putShort((short) format.channels())
                        .putInt(format.rate())
                        .putInt(format.rate() * frame)
                        .putShort((short) frame)
                        .putShort((short) format.bits())
                        .array()));
        Arrays.stream(chunks).forEach(body::writeBytes);
        return chunk("RIFF", body.toByteArray());
    }
}
