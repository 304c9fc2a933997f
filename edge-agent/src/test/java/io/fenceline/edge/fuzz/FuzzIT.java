package io.fenceline.edge.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.edge.Fixtures;
import io.fenceline.edge.audio.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short seeded run of Jazzer on the parsers. {@code -Dfenceline.fuzz-seconds=300} makes it a search. */
class FuzzIT {
    private static final String SANITIZERS = "com.code_intelligence.jazzer.sanitizers.";
    private static final Path FROZEN = Path.of("src/test/resources/frozen/0.1");

    private static List<byte[]> seeds(String parser) throws IOException {
        PcmFormat format = new PcmFormat(16_000, 1, 16, false);
        List<byte[]> seeds = new ArrayList<>();
        switch (parser) {
            case "message" -> {
                for (String name : List.of(
                        "levels.bin", "levels.json", "weather.json", "plant.json", "calibration.json", "status.json")) {
                    seeds.add(Files.readAllBytes(FROZEN.resolve(name)));
                }
            }
            case "log" ->
                Stream.of(
                                "Time Zone:\tUTC+01:00\nStart:\t2026-05-14, 09:00:00\n\tLZeq_dt\t\nTime\t63 Hz\t125 Hz\n09:00:01.5\t50\t-.-\n09:00:02\t51\t52\n",
                                "Record Type;Date;Time;Duration;LAeq;Overload\nRun;14.05.26;9:00 AM;(0:0:58.0);50,5;\n;14.05.26;9:01 AM;58;51;Yes\nStop;14.05.26;9:01:20 AM;;;\n",
                                "From,To,\"Leq A\",wind (mph),rain,running,load\n2026-11-01T01:30,2026-11-01T01:45,50,1,0,on,5\n2026-11-01T01:00,46327.06,50,1,0,0,0\n")
                        .forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
            case "file" ->
                seeds.add(Fixtures.wav(
                        format,
                        Fixtures.chunk("bext", new byte[602]),
                        Fixtures.chunk("data", Fixtures.tone(format, 1, 0.5))));
            case "agent" ->
                seeds.add(Files.readAllBytes(Path.of(System.getProperty("fenceline.root"), "examples", "agent.yaml")));
            case "site" -> {
                for (String name : List.of("riverside.yaml", "permit.yaml")) {
                    seeds.add(Files.readAllBytes(Path.of(System.getProperty("fenceline.root"), "examples", name)));
                }
            }
            default -> seeds.add(Files.readAllBytes(FROZEN.resolve("spool/000000000001.spool.bin")));
        }
        return seeds;
    }

    @Test
    void noBytesBreakAParser(@TempDir Path folder) throws IOException, InterruptedException {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        for (int parser = 0; parser < Parsers.NAMES.size(); parser++) {
            for (byte[] seed : seeds(Parsers.NAMES.get(parser))) {
                Files.write(
                        corpus.resolve(parser + "-" + seed.length),
                        ByteBuffer.allocate(1 + seed.length)
                                .put((byte) parser)
                                .put(seed)
                                .array());
            }
        }
        Path findings =
                Files.createDirectories(Path.of("target", "fuzz-findings").toAbsolutePath());
        Integer seconds = Integer.getInteger("fenceline.fuzz-seconds");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=" + (seconds == null ? 1 : 4),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Parsers.class.getName(),
                        "--instrumentation_includes=io.fenceline.edge.**:io.fenceline.schemas.**",
                        "--custom_hook_includes=io.fenceline.**",
                        // These two look into every regular expression, which makes a run many times slower.
                        "--disabled_hooks=" + SANITIZERS + "RegexRoadblocks:" + SANITIZERS + "RegexInjection",
                        "-artifact_prefix=" + findings + "/",
                        "-timeout=20",
                        "-seed=" + (seconds == null ? 1 : 0),
                        seconds == null ? "-runs=3000" : "-max_total_time=" + seconds,
                        "corpus")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        String output = new String(jazzer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(jazzer.waitFor())
                .as(output.substring(Math.max(0, output.lastIndexOf("== Java Exception"))))
                .isZero();
        assertThat(output).containsPattern("Done \\d{3,} runs");
    }
}
