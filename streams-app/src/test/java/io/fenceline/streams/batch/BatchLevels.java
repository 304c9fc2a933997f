package io.fenceline.streams.batch;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The levels and the far field of a {@link Scenario}, worked out from all its rows at once and with none of the product's code. */
final class BatchLevels {
    static final int LAEQ = 0;
    static final int LCEQ = 1;
    static final int LAFMAX = 2;
    static final int HZ_63 = 3;
    static final int HZ_1000 = 7;

    /** Not a column: the background's L90. */
    static final int L90 = -1;

    /** A minute with data: the sample behind each covered second, and running, off or neither. */
    record Minute(long start, List<Scenario.Sample> seconds, boolean running, boolean off, boolean excluded) {}

    /** One column at one monitor. The plant's level is only an upper bound unless the status is "corrected". */
    record Corrected(int seconds, double measured, double background, String status, double plant) {}

    private final Scenario scenario;
    private final boolean[] running;
    private final double[] load;
    private final long origin;
    private final Map<String, NavigableMap<Long, Minute>> minutes = new HashMap<>();
    private final Map<String, Double> backgrounds = new HashMap<>();

    BatchLevels(Scenario scenario) {
        this.scenario = scenario;
        origin = scenario.start - 86_400;
        running = new boolean[(int) (scenario.end - origin + 86_400)];
        load = new double[running.length];
        Set<Long> changes = scenario.states.stream().map(Scenario.State::at).collect(Collectors.toSet());
        for (int i = 0; i < running.length; i++) {
            boolean fresh = i == 0 || changes.contains(origin + i);
            running[i] = fresh ? scenario.running(origin + i) : running[i - 1];
            load[i] = fresh ? scenario.load(origin + i) : load[i - 1];
        }
        for (String monitor : Scenario.MONITORS) {
            Map<Long, List<Scenario.Sample>> seconds = new TreeMap<>();
            scenario.samples.stream()
                    .filter(sample -> sample.monitor().equals(monitor))
                    .forEach(sample -> LongStream.range(sample.start(), sample.start() + sample.step())
                            .forEach(second -> seconds.computeIfAbsent(second / 60 * 60, key -> new ArrayList<>())
                                    .add(sample)));
            NavigableMap<Long, Minute> sorted = new TreeMap<>();
            seconds.forEach((start, list) -> sorted.put(start, sort(monitor, start, list)));
            minutes.put(monitor, sorted);
        }
    }

    private Minute sort(String monitor, long start, List<Scenario.Sample> seconds) {
        long from = Math.min(
                start, seconds.stream().mapToLong(Scenario.Sample::start).min().orElseThrow());
        long to = Math.max(
                start + 60,
                seconds.stream()
                        .mapToLong(sample -> sample.start() + sample.step())
                        .max()
                        .orElseThrow());
        double wind = 0;
        int windSeconds = 0;
        boolean rain = false;
        for (Scenario.Gust gust : scenario.gusts) {
            long overlap =
                    Math.max(0, Math.min(start + 60, gust.start() + gust.step()) - Math.max(start, gust.start()));
            wind += gust.wind() * overlap;
            windSeconds += (int) overlap;
            rain |= overlap > 0 && gust.rain() > 0;
        }
        boolean excluded = scenario.exclusions.stream()
                .anyMatch(one -> !one.withdrawn()
                        && one.monitor().equals(monitor)
                        && one.start() < start + 60
                        && one.end() > start);
        boolean valid = !excluded
                && !rain
                && wind <= 3.0 * windSeconds + 1e-6
                && leq(seconds, LAEQ) - ln(seconds, 90) <= 5 + 1e-7;
        return new Minute(
                start,
                seconds,
                valid && runningSeconds(from, to) == to - from,
                valid && runningSeconds(Math.min(from, start - 180), to) == 0,
                excluded);
    }

    int runningSeconds(long from, long to) {
        return (int) LongStream.range(from, to)
                .filter(time -> running[(int) (time - origin)])
                .count();
    }

    boolean atLoad(long minute, double megawatts) {
        return LongStream.range(minute, minute + 60).allMatch(time -> load[(int) (time - origin)] >= megawatts);
    }

    List<Minute> minutes(String monitor, Collection<Long> starts) {
        return starts.stream()
                .map(minutes.get(monitor)::get)
                .filter(Objects::nonNull)
                .toList();
    }

    static List<Scenario.Sample> seconds(List<Minute> minutes) {
        return minutes.stream().flatMap(minute -> minute.seconds().stream()).toList();
    }

    static double leq(List<Scenario.Sample> seconds, int column) {
        return decibels(seconds.stream()
                        .mapToDouble(sample -> energy(sample.values()[column]))
                        .sum()
                / seconds.size());
    }

    static double ln(List<Scenario.Sample> seconds, int percent) {
        double[] classes = seconds.stream()
                .mapToDouble(sample -> Math.floor(sample.values()[LAEQ] * 10 + 0.5 + 1e-6) / 10)
                .sorted()
                .toArray();
        return classes.length == 0 ? Double.NaN : classes[classes.length - (classes.length * percent + 99) / 100];
    }

    /** Null with under 60 valid running seconds. */
    Corrected corrected(String monitor, Collection<Long> starts, int column) {
        List<Minute> valid =
                minutes(monitor, starts).stream().filter(Minute::running).toList();
        List<Scenario.Sample> seconds = seconds(valid);
        if (seconds.size() < 60) {
            return null;
        }
        double measured = leq(seconds, Math.max(column, LAEQ));
        double background = decibels(valid.stream()
                        .mapToDouble(minute -> minute.seconds().size()
                                * energy(backgrounds.computeIfAbsent(
                                        monitor + minute.start() + "/" + column,
                                        key -> background(monitor, minute.start(), column))))
                        .sum()
                / seconds.size());
        if (measured - background > 3 + 1e-7) {
            return new Corrected(
                    seconds.size(), measured, background, "corrected", decibels(energy(measured) - energy(background)));
        }
        return new Corrected(
                seconds.size(),
                measured,
                background,
                Double.isNaN(background) ? "uncorrected" : "indeterminate",
                measured);
    }

    /** NaN when there is none. */
    private double background(String monitor, long minute, int column) {
        List<Minute> off =
                minutes.get(monitor).values().stream().filter(Minute::off).toList();
        long maxAge = scenario.maxAgeMinutes * 60L;
        double level = Double.NaN;
        if (scenario.method.equals("same-hour")) {
            level = statistic(
                    off.stream()
                            .filter(one -> one.start() < minute
                                    && one.start() >= minute - maxAge
                                    && local(one.start()).getHour()
                                            == local(minute).getHour())
                            .toList(),
                    column);
        } else if (scenario.method.equals("before-after")) {
            long began = runEdge(minute, -1) + 1;
            long stopped = runEdge(minute, 1);
            List<Minute> earlier = off.stream()
                    .filter(one -> one.start() < began && one.start() >= began - maxAge)
                    .toList();
            List<Minute> before = earlier.subList(Math.max(0, earlier.size() - 10), earlier.size());
            List<Minute> after = off.stream()
                    .filter(one -> one.start() >= stopped && one.start() + 60 <= stopped + maxAge)
                    .limit(10)
                    .toList();
            boolean pooled = column == L90 || before.isEmpty() || after.isEmpty();
            level = pooled
                    ? statistic(Stream.concat(before.stream(), after.stream()).toList(), column)
                    : decibels((energy(statistic(before, column)) + energy(statistic(after, column))) / 2);
        }
        Map<String, Double> surveyed =
                Map.of("p1" + LAEQ, 50.0, "p1" + HZ_63, 55.0, "house" + LAEQ, 49.0, "house" + L90, 47.0);
        return Double.isNaN(level) ? surveyed.getOrDefault(monitor + column, Double.NaN) : level;
    }

    private long runEdge(long inside, int direction) {
        int i = (int) (inside - origin);
        while (i >= 0 && i < running.length && running[i]) {
            i += direction;
        }
        return origin + i;
    }

    private static double statistic(List<Minute> off, int column) {
        return column == L90 ? ln(seconds(off), 90) : leq(seconds(off), column);
    }

    /** ASME B133.8, equation 3-9.2-1, Table 3-9.4-1, and ISO 9613-1 at 15 C and 50 % in dB/km. */
    static double to400Feet(String monitor, int column) {
        double distance = monitor.equals("p1") ? 250 : 300;
        double toEdge = monitor.equals("p1") ? 60 : 100;
        double reflection = monitor.equals("p1") ? 0 : column == LCEQ || column == HZ_63 ? 5 : 3;
        double perKilometre = column == HZ_63 ? 0.1416 : column == HZ_1000 ? 4.164 : 0;
        return 20 * Math.log10((toEdge + distance) / (400 + toEdge))
                - reflection
                - perKilometre * (400 - distance) * 0.3048 / 1000;
    }

    /** The minutes of every period of one length, by the period's start. */
    NavigableMap<Long, List<Long>> periods(String length) {
        NavigableMap<Long, List<Long>> periods = new TreeMap<>();
        for (long minute = scenario.start; minute < scenario.end; minute += 60) {
            ZonedDateTime local = local(minute);
            long start = switch (length) {
                case "1m" -> minute;
                case "15m" -> minute - local.getMinute() % 15 * 60L;
                case "1h" -> minute - local.getMinute() * 60L;
                default -> local.toLocalDate().atStartOfDay(scenario.zone).toEpochSecond();
            };
            periods.computeIfAbsent(start, key -> new ArrayList<>()).add(minute);
        }
        return periods;
    }

    List<Long> inHours(List<Long> starts, int from, int to) {
        return starts.stream()
                .filter(start -> Math.floorMod(local(start).getHour() - from, 24) < Math.floorMod(to - from, 24))
                .toList();
    }

    ZonedDateTime local(long time) {
        return Instant.ofEpochSecond(time).atZone(scenario.zone);
    }

    static double energy(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    static double decibels(double energy) {
        return 10 * Math.log10(energy);
    }
}
