package io.fenceline.streams.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.CorrectedLevel;
import io.fenceline.schemas.avro.FarField;
import io.fenceline.schemas.avro.Levels;
import io.fenceline.schemas.avro.Position;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a {@link Scenario} must end at, to compare with the latest record of each key that the pipeline published. */
public final class Batch {
    private static final List<String> PERIODS = List.of("1m", "15m", "1h", "1d");

    /** Results travel as floats. */
    private static final double TOLERANCE = 1e-3;

    /** An alert's level is rounded to 0.01 dB, which two calculations may do either way. */
    private static final double ALERT_TOLERANCE = 0.0101;

    private final Scenario scenario;
    private final BatchLevels levels;
    private final List<BatchAlerts.Episode> episodes;
    private final Map<String, List<Double>> expectedLevels = new TreeMap<>();
    private final Map<String, List<Double>> expectedFarField = new TreeMap<>();

    public Batch(Scenario scenario) {
        this.scenario = scenario;
        this.levels = new BatchLevels(scenario);
        this.episodes = new BatchAlerts(scenario, levels).episodes();
        for (String period : PERIODS) {
            levels.periods(period).forEach((start, minutes) -> {
                Scenario.MONITORS.forEach(monitor -> expectLevels(monitor, period, start, minutes));
                expectFarField(period + "/" + start, minutes);
            });
        }
    }

    /** The limits that have an exceedance. */
    public Set<String> exceededLimits() {
        return episodes.stream().map(BatchAlerts.Episode::limit).collect(Collectors.toSet());
    }

    private void expectLevels(String monitor, String period, long start, List<Long> minutes) {
        List<Scenario.Sample> all = BatchLevels.seconds(levels.minutes(monitor, minutes));
        if (all.isEmpty()) {
            return;
        }
        double exposure = 0;
        for (int[] part : new int[][] {{7, 22, 0}, {22, 7, 10}}) {
            List<Long> hours = period.equals("1d") ? levels.inHours(minutes, part[0], part[1]) : List.of();
            exposure += hours.size()
                    * BatchLevels.energy(
                            BatchLevels.leq(BatchLevels.seconds(levels.minutes(monitor, hours)), BatchLevels.LAEQ)
                                    + part[2]);
        }
        expectedLevels.put(
                monitor + "/" + period + "/" + start,
                List.of(
                        (double) all.size(),
                        BatchLevels.leq(all, BatchLevels.LAEQ),
                        BatchLevels.leq(all, BatchLevels.LCEQ),
                        BatchLevels.ln(all, 10),
                        BatchLevels.ln(all, 90),
                        BatchLevels.leq(all, BatchLevels.HZ_63),
                        BatchLevels.decibels(exposure / minutes.size())));
    }

    private void expectFarField(String key, List<Long> minutes) {
        double lower = 0;
        double upper = 0;
        int results = 0;
        for (String monitor : List.of("p1", "p2")) {
            for (int column : new int[] {BatchLevels.LAEQ, BatchLevels.LCEQ, BatchLevels.HZ_63, BatchLevels.HZ_1000}) {
                BatchLevels.Corrected level = levels.corrected(monitor, minutes, column);
                if (level == null) {
                    continue;
                }
                double carried = level.plant() + BatchLevels.to400Feet(monitor, column);
                expectedFarField.put(
                        key + "/" + monitor + "/" + column + "/" + level.status(),
                        List.of(
                                (double) level.seconds(),
                                level.measured(),
                                level.background(),
                                level.plant(),
                                carried));
                if (column == BatchLevels.LAEQ) {
                    lower += level.status().equals("corrected") ? BatchLevels.energy(carried) / 2 : 0;
                    upper += BatchLevels.energy(carried) / 2;
                    results++;
                }
            }
        }
        if (results > 0) {
            expectedFarField.put(
                    key + "/average",
                    List.of(
                            lower == 0 ? Double.NaN : BatchLevels.decibels(lower),
                            results < 2 ? Double.NaN : BatchLevels.decibels(upper)));
        }
    }

    /** Fails unless these records, other sites' aside, are the batch calculation's results and unretracted alerts. */
    public void assertMatches(Collection<?> records) {
        Map<String, List<Double>> foundLevels = new TreeMap<>();
        Map<String, List<Double>> foundFarField = new TreeMap<>();
        Map<String, List<Double>> foundAlerts = new TreeMap<>();
        for (Object record : records) {
            if (record instanceof Levels one && one.getSite().equals(scenario.id)) {
                List<Float> percentiles =
                        one.getPercentiles().isEmpty() ? Collections.nCopies(7, null) : one.getPercentiles();
                foundLevels.put(
                        one.getMonitor() + "/" + one.getPeriod() + "/"
                                + one.getStart().getEpochSecond(),
                        numbers(
                                one.getSeconds(),
                                one.getLAeq(),
                                one.getLCeq(),
                                percentiles.get(2),
                                percentiles.get(4),
                                one.getOctaves() == null
                                        ? null
                                        : one.getOctaves().getLevels().get(0),
                                one.getLdn()));
            } else if (record instanceof FarField one && one.getSite().equals(scenario.id)) {
                collect(one, foundFarField);
            } else if (record instanceof Alert one
                    && one.getSite().equals(scenario.id)
                    && one.getKind().equals("exceedance")
                    && !one.getState().equals("retracted")) {
                foundAlerts.put(
                        name(
                                one.getLimit(),
                                one.getMonitor(),
                                one.getStart().getEpochSecond(),
                                one.getEnd().getEpochSecond(),
                                one.getState()),
                        numbers(one.getLevel()));
            }
        }
        Map<String, List<Double>> expectedAlerts = new TreeMap<>();
        episodes.forEach(one -> expectedAlerts.put(
                name(one.limit(), one.monitor(), one.start(), one.end(), one.state()), List.of(one.level())));
        assertThat(differences(expectedLevels, foundLevels, TOLERANCE))
                .as("levels of " + scenario.id)
                .isEmpty();
        assertThat(differences(expectedFarField, foundFarField, TOLERANCE))
                .as("far field of " + scenario.id)
                .isEmpty();
        assertThat(differences(expectedAlerts, foundAlerts, ALERT_TOLERANCE))
                .as("alerts of " + scenario.id)
                .isEmpty();
    }

    private static void collect(FarField result, Map<String, List<Double>> found) {
        String key = result.getPeriod() + "/" + result.getStart().getEpochSecond();
        for (Position position : result.getPositions()) {
            List<CorrectedLevel> octaves =
                    position.getOctaves().isEmpty() ? Collections.nCopies(9, null) : position.getOctaves();
            Map<Integer, CorrectedLevel> columns = new HashMap<>();
            columns.put(BatchLevels.LAEQ, position.getLAeq());
            columns.put(BatchLevels.LCEQ, position.getLCeq());
            columns.put(BatchLevels.HZ_63, octaves.get(1));
            columns.put(BatchLevels.HZ_1000, octaves.get(5));
            columns.forEach((column, level) -> {
                if (level != null && position.getKind().equals("far-field")) {
                    found.put(
                            key + "/" + position.getMonitor() + "/" + column + "/" + level.getStatus(),
                            numbers(
                                    position.getSeconds(),
                                    level.getMeasured(),
                                    level.getBackground(),
                                    level.getPlant(),
                                    level.getAt400ft()));
                }
            });
        }
        if (result.getAverage() != null) {
            found.put(
                    key + "/average",
                    numbers(
                            result.getAverage().getLAeq().getLower(),
                            result.getAverage().getLAeq().getUpper()));
        }
    }

    private static String name(String limit, String monitor, long start, long end, String state) {
        return limit + " " + monitor + " " + Instant.ofEpochSecond(start) + " " + Instant.ofEpochSecond(end) + " "
                + state;
    }

    private static List<Double> numbers(Number... values) {
        return Arrays.stream(values)
                .map(value -> value == null ? Double.NaN : value.doubleValue())
                .toList();
    }

    private static List<String> differences(
            Map<String, List<Double>> expected, Map<String, List<Double>> found, double tolerance) {
        return Stream.concat(expected.keySet().stream(), found.keySet().stream())
                .distinct()
                .sorted()
                .filter(key -> !close(expected.get(key), found.get(key), tolerance))
                .map(key -> key + ": expected " + expected.get(key) + ", found " + found.get(key) + "\n")
                .limit(6)
                .toList();
    }

    private static boolean close(List<Double> expected, List<Double> found, double tolerance) {
        return expected != null
                && found != null
                && IntStream.range(0, expected.size())
                        .allMatch(i -> expected.get(i).equals(found.get(i))
                                || Math.abs(expected.get(i) - found.get(i)) <= tolerance);
    }
}
