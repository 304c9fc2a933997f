package io.fenceline.edge.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.edge.reading.LevelShape;
import io.fenceline.edge.reading.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FollowerTest {
    private static final long START = 1_778_749_200;
    private static final String HEADER = "time,LAeq\r\n";

    private final List<Long> sent = new ArrayList<>();
    private Instant now = Instant.now();
    private Path folder;
    private Path log;
    private Follower follower;

    private final Clock clock = new Clock() {
        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    };

    private static float level(long second) {
        return 40.5f + second % 50;
    }

    private static String rows(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> Instant.ofEpochSecond(START + i) + "," + level(i) + "\r\n")
                .collect(Collectors.joining());
    }

    @BeforeEach
    void layOut(@TempDir Path temporary) throws IOException {
        folder = temporary;
        log = Files.createDirectories(folder.resolve("logs")).resolve("log.csv");
        restart(log);
    }

    private void restart(Path path) throws IOException {
        if (follower != null) {
            follower.close();
        }
        follower = new Follower(
                new Follower.Settings("p1", path, "*", ReadOptions.NONE, Duration.ofSeconds(5)),
                folder,
                batch -> {
                    for (int i = 0; i < batch.rows().size(); i++) {
                        long second = batch.start() - START + i;
                        assertThat(batch.step()).isOne();
                        assertThat(batch.rows().get(i)[LevelShape.LAEQ]).isEqualTo(level(second));
                        sent.add(second);
                    }
                },
                clock);
    }

    @AfterEach
    void stop() throws IOException {
        follower.close();
    }

    private void append(Path file, String text) throws IOException {
        Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private void poll(int seconds) throws IOException {
        follower.poll();
        now = now.plusSeconds(seconds);
        follower.poll();
    }

    private void assertSentOnce(int count) {
        assertThat(sent)
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.range(0, count).boxed().toList());
    }

    @ParameterizedTest
    @CsvSource({"1, UTF-8", "2, UTF-8", "3, UTF-8", "4, x-UTF-16LE-BOM"})
    void writesCutAtAnyByteAndRestartsAtAnyTimeSendEachRowOnce(long seed, Charset charset) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = ("A title\r\n" + HEADER + rows(0, 120)).getBytes(charset);
        int written = 0;
        while (written < bytes.length) {
            int next = Math.min(bytes.length, written + 1 + random.nextInt(60));
            Files.write(
                    log,
                    Arrays.copyOfRange(bytes, written, next),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            written = next;
            poll(random.nextInt(4));
            if (random.nextInt(15) == 0) {
                restart(log);
            }
        }
        poll(6);

        assertSentOnce(120);
    }

    @ParameterizedTest
    @CsvSource({"log.csv.1, false", "log.csv.1, true", "../archived.csv, false"})
    void rotationByRenamingLosesNothing(String newName, boolean whileStopped) throws IOException {
        append(log, HEADER + rows(0, 60));
        poll(6);
        append(log, rows(60, 70));
        Files.move(log, log.resolveSibling(newName));
        append(log, HEADER + rows(70, 80));
        if (whileStopped) {
            restart(log);
        }
        poll(6);

        assertSentOnce(80);
    }

    @Test
    void rotationByCopyingAndCuttingLosesNothing() throws IOException {
        append(log, HEADER + rows(0, 60));
        poll(1);
        append(log, rows(60, 70));
        Files.copy(log, log.resolveSibling("log.csv-20260514"));
        Files.writeString(log, HEADER + rows(70, 200));
        poll(6);

        assertSentOnce(200);
    }

    @ParameterizedTest
    @CsvSource({"2, 60", "4, 59"})
    void aLastLineWithNoEndCountsOnlyIfItLooksWhole(int cut, int count) throws IOException {
        String text = HEADER + rows(0, 60);
        append(log, text.substring(0, text.length() - cut));
        poll(200);

        assertSentOnce(count);
    }

    @Test
    void aBadFileInAFolderHoldsUpNoOtherAndFinishedOnesAreNotSentAgain() throws IOException {
        append(log, HEADER + rows(0, 10));
        append(log.resolveSibling("notes.txt"), "nothing here\n");
        append(log.resolveSibling("next.csv"), HEADER + rows(10, 20));
        restart(log.getParent());
        poll(200);
        assertThat(follower.faults()).isOne();

        restart(log.getParent());
        append(log, rows(20, 25));
        poll(200);

        assertSentOnce(25);
    }
}
