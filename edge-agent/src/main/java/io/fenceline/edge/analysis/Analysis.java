package io.fenceline.edge.analysis;

import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.EnergyMean;
import io.fenceline.acoustics.level.LevelSum;
import io.fenceline.acoustics.level.MonitorMinute;
import io.fenceline.acoustics.level.Samples;
import io.fenceline.acoustics.time.DayNightLevels;
import io.fenceline.acoustics.time.DayParts;
import io.fenceline.acoustics.time.Hours;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.edge.reading.Batch;
import io.fenceline.edge.reading.Batcher;
import io.fenceline.edge.reading.LevelShape;
import io.fenceline.edge.reading.Reading;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds readings up with the server's own arithmetic, and no server. */
public final class Analysis implements Consumer<Reading>, AutoCloseable {
    private final MinuteStore minutes = new MinuteStore();
    private final Batcher batcher = new Batcher(this::add);
    private long start = Long.MAX_VALUE;
    private long end = Long.MIN_VALUE;
    private long conflicts;

    /** The whole input, and each local day that has data. */
    public record Result(Levels whole, List<Levels> days) {}

    @Override
    public void accept(Reading reading) {
        start = Math.min(start, reading.start());
        end = Math.max(end, reading.end());
        batcher.accept(reading);
    }

    private void add(Batch batch) {
        if (batch.shape() instanceof LevelShape shape) {
            Samples samples = shape.samples(batch.start(), batch.step(), batch.rows());
            for (long minute = MonitorMinute.startOf(samples.start()); minute < samples.end(); minute += 60) {
                conflicts += Long.bitCount(minutes.open(minute).add(samples).conflicts());
            }
        }
    }

    /** The seconds that came again with other values. */
    public long conflicts() {
        batcher.flush();
        return conflicts;
    }

    public Result result(ZoneId zone) {
        batcher.flush();
        Tally whole = new Tally(new Span(start, end), zone);
        List<Tally> days = new ArrayList<>();
        minutes.forEachInOrder(minute -> {
            LevelSum sum = minute.sum();
            if (sum.seconds() > 0) {
                if (days.isEmpty() || !days.get(days.size() - 1).span.contains(minute.start())) {
                    days.add(new Tally(Period.DAY.containing(minute.start(), zone), zone));
                }
                int hour = Instant.ofEpochSecond(minute.start()).atZone(zone).getHour();
                days.get(days.size() - 1).add(sum, hour);
                whole.add(sum, hour);
            }
        });
        return new Result(whole.levels(), days.stream().map(Tally::levels).toList());
    }

    @Override
    public void close() throws IOException {
        minutes.close();
    }

    /** A sum, with its LAeq kept by the hour of the day for Ldn and its kin. */
    private static final class Tally {
        private final Span span;
        private final ZoneId zone;
        private final LevelSum sum = new LevelSum();
        private final List<EnergyMean> hours =
                Stream.generate(EnergyMean::new).limit(24).toList();

        Tally(Span span, ZoneId zone) {
            this.span = span;
            this.zone = zone;
        }

        void add(LevelSum minute, int hour) {
            sum.add(minute);
            minute.level(Broadband.LAEQ).ifPresent(level -> hours.get(hour).add(level, minute.seconds(Broadband.LAEQ)));
        }

        Levels levels() {
            return new Levels(span, zone, sum, DayNightLevels.pooled(span, zone, DayParts.STANDARD, this::levelWithin));
        }

        private OptionalDouble levelWithin(Hours part) {
            EnergyMean mean = new EnergyMean();
            IntStream.range(0, 24)
                    .filter(hour -> part.contains(LocalTime.of(hour, 0)))
                    .forEach(hour -> mean.add(hours.get(hour)));
            return mean.level();
        }
    }
}
