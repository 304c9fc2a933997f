package io.fenceline.streams.results;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.farfield.Tally;
import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.LevelHistogram;
import io.fenceline.acoustics.level.LevelSum;
import io.fenceline.acoustics.level.MonitorMinute;
import io.fenceline.acoustics.time.DayNightLevels;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.schemas.avro.BandLevels;
import io.fenceline.schemas.avro.Levels;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the records of {@code fenceline.levels}. */
public final class LevelsRecords {
    private LevelsRecords() {}

    public static Levels minute(String monitor, MonitorMinute minute, Tally tally) {
        Levels levels = common(monitor, Period.MINUTE, new Span(minute.start(), minute.start() + 60), tally);
        levels.setPerSecond(tally.all().histogram().seconds() == 0 ? List.of() : boxed(minute.perSecond()));
        return levels;
    }

    public static Levels longer(String monitor, Period period, Span span, Tally tally) {
        Levels levels = common(monitor, period, span, tally);
        levels.setFirstClass(tally.all().histogram().firstClass());
        levels.setHistogram(boxed(tally.all().histogram().classes()));
        return levels;
    }

    public static Levels day(String monitor, Span span, Tally tally, DayNightLevels ratings) {
        Levels levels = longer(monitor, Period.DAY, span, tally);
        levels.setLday(Nullables.of(ratings.lday()));
        levels.setLnight(Nullables.of(ratings.lnight()));
        levels.setLdn(Nullables.of(ratings.ldn()));
        levels.setLden(Nullables.of(ratings.lden()));
        levels.setCNEL(Nullables.of(ratings.cnel()));
        return levels;
    }

    private static Levels common(String monitor, Period period, Span span, Tally tally) {
        LevelSum sum = tally.all();
        Levels levels = new Levels();
        levels.setMonitor(monitor);
        levels.setPeriod(period.label());
        levels.setStart(Instant.ofEpochSecond(span.start()));
        levels.setEnd(Instant.ofEpochSecond(span.end()));
        levels.setArrived(Instant.ofEpochMilli(tally.arrivedMillis()));
        levels.setSeconds(sum.seconds());
        levels.setStep(sum.step());
        levels.setOverloadSeconds(sum.overloadSeconds());
        levels.setLAeq(Nullables.of(sum.level(Broadband.LAEQ)));
        levels.setSecondsA(sum.seconds(Broadband.LAEQ));
        levels.setLCeq(Nullables.of(sum.level(Broadband.LCEQ)));
        levels.setSecondsC(sum.seconds(Broadband.LCEQ));
        levels.setLAFmax(Nullables.of(sum.level(Broadband.LAFMAX)));
        levels.setLASmax(Nullables.of(sum.level(Broadband.LASMAX)));
        levels.setLCpeak(Nullables.of(sum.level(Broadband.LCPEAK)));
        List<Float> percentiles = new ArrayList<>();
        LevelHistogram.REPORTED.forEach(
                percent -> sum.histogram().exceeded(percent).ifPresent(level -> percentiles.add((float) level)));
        levels.setPercentiles(percentiles);
        levels.setHistogram(List.of());
        levels.setPerSecond(List.of());
        levels.setOctaves(bands(sum, Bandwidth.OCTAVE));
        levels.setThirds(bands(sum, Bandwidth.THIRD));
        return levels;
    }

    private static @Nullable BandLevels bands(LevelSum sum, Bandwidth width) {
        int first = 0;
        int last = Band.COUNT - 1;
        while (first <= last && sum.seconds(width, Band.at(first)) == 0) {
            first++;
        }
        if (first > last) {
            return null;
        }
        while (sum.seconds(width, Band.at(last)) == 0) {
            last--;
        }
        List<Float> levels = new ArrayList<>(Band.COUNT);
        List<Integer> seconds = new ArrayList<>(Band.COUNT);
        boolean whole = true;
        for (int index = first; index <= last; index += width.thirds()) {
            int covered = sum.seconds(width, Band.at(index));
            levels.add((float) sum.level(width, Band.at(index)).orElse(Double.NaN));
            seconds.add(covered);
            whole &= covered == sum.seconds();
        }
        return new BandLevels((float) Band.at(first).nominal(), levels, whole ? List.of() : seconds);
    }

    private static List<Integer> boxed(int[] values) {
        List<Integer> list = new ArrayList<>(values.length);
        for (int value : values) {
            list.add(value);
        }
        return list;
    }
}
