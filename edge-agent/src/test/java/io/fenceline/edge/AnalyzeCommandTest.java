package io.fenceline.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fenceline.edge.audio.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeCommandTest {
    private static final PcmFormat MONO = new PcmFormat(48_000, 1, 16, false);

    @TempDir
    Path folder;

    private Path hourly(String name, ZonedDateTime from, int hours, ToDoubleFunction<ZonedDateTime> level)
            throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(
                                Stream.of("time,LAeq"),
                                IntStream.range(0, hours)
                                        .mapToObj(from::plusHours)
                                        .map(time -> time.toLocalDateTime() + "," + level.applyAsDouble(time)))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"2026-03-08, 23, 8", "2026-06-01, 24, 9", "2026-11-01, 25, 10"})
    void ldnWeighsTheNightByItsRealLength(LocalDate date, int hours, int nightHours) throws IOException {
        Path log = hourly("day.csv", date.atStartOfDay(ZoneId.of("America/Chicago")), hours, time -> 48.6);

        JsonNode day = Fixtures.run("analyze", log, "--json", "--zone", "America/Chicago")
                .json()
                .get("days")
                .get(0);

        assertThat(day.get("seconds").asInt()).isEqualTo(hours * 3600);
        assertThat(day.get("Ldn").asDouble())
                .isCloseTo(48.6 + 10 * Math.log10((15 + 10.0 * nightHours) / hours), within(0.0051));
    }

    @Test
    void minutesThatWaitedOnDiskStillCountEachSecondOnce() throws IOException {
        ZonedDateTime start = ZonedDateTime.parse("2026-05-01T00:00Z");
        Path week = hourly("week.csv", start, 7 * 24, time -> 40);
        Path overlap = hourly("overlap.csv", start.minusDays(1), 48, time -> 50);

        JsonNode levels = Fixtures.run("analyze", week, overlap, "--json", "--zone", "UTC")
                .json();

        assertThat(levels.get("seconds").asInt()).isEqualTo(8 * 86_400);
        assertThat(levels.get("LAeq").asDouble()).isCloseTo(10 * Math.log10((7e4 + 1e5) / 8), within(0.0051));
        assertThat(levels.get("warnings").toString()).contains("86400 s come more than once");
        assertThat(Fixtures.run("analyze", week, "--zone", "UTC").out())
                .containsPattern("2026-05-07 +100.0 % +40.0 .* 46.4 ");
    }

    @ParameterizedTest
    @CsvSource({
        "44100, 1, 16, false, 32",
        "48000, 2, 24, false, 33",
        "96000, 3, 32, false, 33",
        "48000, 2, 32, true, 33"
    })
    void everySampleFormatReadsTheSameTone(int rate, int channels, int bits, boolean floating, int bands)
            throws IOException {
        PcmFormat format = new PcmFormat(rate, channels, bits, floating);
        Path file = Files.write(
                folder.resolve("tone.dat"),
                Fixtures.wav(
                        format,
                        Fixtures.chunk("odd ", new byte[3]),
                        Fixtures.chunk("data", Fixtures.tone(format, 2.4, 0.5)),
                        Fixtures.chunk("LIST", new byte[500_001])));

        JsonNode levels = Fixtures.run(
                        "analyze",
                        file,
                        "--json",
                        "--full-scale",
                        Fixtures.FULL_SCALE,
                        "--channel",
                        channels,
                        "--start",
                        "2026-05-14T09:30:00+02:00")
                .json();

        assertThat(levels.get("start").asText()).isEqualTo("2026-05-14T09:30:00+02:00");
        assertThat(levels.get("seconds").asInt()).isEqualTo(2);
        assertThat(levels.get("LAeq").asDouble()).isCloseTo(94, within(0.02));
        assertThat(levels.get("thirds")).hasSize(bands);
    }

    @Test
    void aRecordingStartsAtItsStampOrElseEndsAtTheFilesTime() throws IOException {
        byte[] sound = Fixtures.chunk("data", Fixtures.tone(MONO, 2, 1));
        byte[] bext = ByteBuffer.allocate(602)
                .put(320, "2026:05:1409-30-00".getBytes(StandardCharsets.US_ASCII))
                .array();
        Path stamped = Files.write(
                folder.resolve("a_FS120.0dB(PK).wav"), Fixtures.wav(MONO, sound, Fixtures.chunk("bext", bext)));
        Path bare = Files.write(folder.resolve("b.wav"), Fixtures.wav(MONO, sound));
        Files.setLastModifiedTime(bare, FileTime.from(Instant.parse("2026-05-14T10:00:02Z")));

        JsonNode levels = Fixtures.run("analyze", stamped, "--json", "--zone", "Europe/Oslo")
                .json();

        assertThat(levels.get("start").asText()).isEqualTo("2026-05-14T09:30:00+02:00");
        assertThat(levels.get("LAeq").asDouble()).isCloseTo(116.99, within(0.02));
        assertThat(levels.get("overloadSeconds").asInt()).isEqualTo(2);
        assertThat(Fixtures.run("analyze", bare, "--json", "--zone", "UTC", "--full-scale", 120)
                        .json()
                        .get("start")
                        .asText())
                .isEqualTo("2026-05-14T10:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --zone=UTC                           | give --full-scale
            --full-scale=120 --channel=2         | there is no channel 2
            --full-scale=1200                    | from 40 to 200 dB
            --full-scale=120 --zone=America/Chicgo | the nearest is America/Chicago
            --full-scale=120 --start=noon        | --start must be a time
            --column=LAqe=3                      | no column can be mapped to 'LAqe'
            --stamps=begin                       | --stamps must be one of
            missing.csv --full-scale=120         | missing.csv: no such file
            """)
    void aMistakeExitsWithTwoAndNamesTheFix(String arguments, String message) throws IOException {
        Path file = Files.write(
                folder.resolve("b.wav"), Fixtures.wav(MONO, Fixtures.chunk("data", Fixtures.tone(MONO, 1, 0.5))));

        Fixtures.Run run = Fixtures.run(Stream.concat(Stream.of("analyze", file), Stream.of(arguments.split(" ")))
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "0.525, 94, 0, a drift of +0.42 dB",
        "0.4, 94, 0, puts the levels since the last check in doubt",
        "0.5, 114, 2, on its other setting",
        "1, 94, 2, the input clips"
    })
    void calibrateReportsTheDrift(double amplitude, int reference, int status, String message) throws IOException {
        Path file = Files.write(
                folder.resolve("c.wav"), Fixtures.wav(MONO, Fixtures.chunk("data", Fixtures.tone(MONO, 5, amplitude))));

        Fixtures.Run run = Fixtures.run("calibrate", file, "--full-scale", Fixtures.FULL_SCALE, "--level", reference);

        assertThat(run.out() + run.err()).contains(message);
        assertThat(run.status()).isEqualTo(status);
    }
}
