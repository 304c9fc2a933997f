package io.fenceline.console.history;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.level.EnergyMean;
import io.fenceline.acoustics.level.LevelHistogram;
import io.fenceline.acoustics.level.Millidecibels;
import io.fenceline.acoustics.time.DayNightLevels;
import io.fenceline.acoustics.time.DayParts;
import io.fenceline.acoustics.time.Hours;
import io.fenceline.acoustics.time.Span;
import io.fenceline.schemas.avro.BandLevels;
import io.fenceline.schemas.avro.Levels;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Stored minutes and hours, added up as energy and as time in each class. */
final class LevelTotal {
    private final EnergyMean a = new EnergyMean();
    private final EnergyMean c = new EnergyMean();
    private final LevelHistogram histogram = new LevelHistogram();
    private final NavigableMap<Band, EnergyMean> octaves = new TreeMap<>();
    private final NavigableMap<Band, EnergyMean> thirds = new TreeMap<>();
    private final Map<Hours, EnergyMean> byHours = new HashMap<>();
    private final Levels total = new Levels();

    /** @param parts the hours of the day whose own LAeq will be asked for */
    LevelTotal(Set<Hours> parts) {
        parts.forEach(hours -> byHours.put(hours, new EnergyMean()));
    }

    /** Adds a minute or an hour that begins at this local time, and lies wholly inside or outside each part. */
    void add(Levels piece, LocalTime start) {
        if (piece.getLAeq() != null) {
            a.add(piece.getLAeq(), piece.getSecondsA());
            byHours.forEach((hours, mean) -> {
                if (hours.contains(start)) {
                    mean.add(piece.getLAeq(), piece.getSecondsA());
                }
            });
        }
        if (piece.getLCeq() != null) {
            c.add(piece.getLCeq(), piece.getSecondsC());
        }
        addDistribution(piece, histogram);
        addBands(piece.getOctaves(), Bandwidth.OCTAVE, piece.getSeconds(), octaves);
        addBands(piece.getThirds(), Bandwidth.THIRD, piece.getSeconds(), thirds);
        total.setSeconds(total.getSeconds() + piece.getSeconds());
        total.setOverloadSeconds(total.getOverloadSeconds() + piece.getOverloadSeconds());
        total.setStep(Math.max(total.getStep(), piece.getStep()));
        total.setRevision(Math.max(total.getRevision(), piece.getRevision()));
        total.setSiteVersion(
                total.getSiteVersion() == null || total.getSiteVersion().equals(piece.getSiteVersion())
                        ? piece.getSiteVersion()
                        : "several");
        total.setLAFmax(higher(total.getLAFmax(), piece.getLAFmax()));
        total.setLASmax(higher(total.getLASmax(), piece.getLASmax()));
        total.setLCpeak(higher(total.getLCpeak(), piece.getLCpeak()));
    }

    /** The levels over a span that holds all that was added. */
    Levels over(Span span) {
        total.setStart(Instant.ofEpochSecond(span.start()));
        total.setEnd(Instant.ofEpochSecond(span.end()));
        total.setLAeq(boxed(a.level()));
        total.setSecondsA((int) a.seconds());
        total.setLCeq(boxed(c.level()));
        total.setSecondsC((int) c.seconds());
        total.setPercentiles(percentiles(histogram));
        total.setOctaves(bands(octaves, Bandwidth.OCTAVE));
        total.setThirds(bands(thirds, Bandwidth.THIRD));
        return total;
    }

    /** The same, with Ldn and its kin. */
    Levels rated(Span span, ZoneId zone, DayParts parts) {
        DayNightLevels rated = DayNightLevels.pooled(
                span,
                zone,
                parts,
                hours -> Objects.requireNonNull(byHours.get(hours)).level());
        total.setLday(boxed(rated.lday()));
        total.setLnight(boxed(rated.lnight()));
        total.setLdn(boxed(rated.ldn()));
        total.setLden(boxed(rated.lden()));
        total.setCNEL(boxed(rated.cnel()));
        return over(span);
    }

    static void addDistribution(Levels piece, LevelHistogram histogram) {
        for (int thousandths : piece.getPerSecond()) {
            histogram.add(Millidecibels.tenths(thousandths), thousandths == 0 ? 0 : 1);
        }
        int tenths = piece.getFirstClass();
        for (int seconds : piece.getHistogram()) {
            histogram.add(tenths++, seconds);
        }
    }

    static List<Float> percentiles(LevelHistogram histogram) {
        return histogram.seconds() == 0
                ? List.of()
                : LevelHistogram.REPORTED.stream()
                        .map(n -> (float) histogram.exceeded(n).orElseThrow())
                        .toList();
    }

    private static void addBands(@Nullable BandLevels bands, Bandwidth width, int seconds, Map<Band, EnergyMean> sums) {
        if (bands == null) {
            return;
        }
        int first = Band.of(bands.getFirstBand()).orElseThrow().index();
        for (int i = 0; i < bands.getLevels().size(); i++) {
            float level = bands.getLevels().get(i);
            if (!Float.isNaN(level)) {
                sums.computeIfAbsent(Band.at(first + i * width.thirds()), band -> new EnergyMean())
                        .add(
                                level,
                                bands.getSeconds().isEmpty()
                                        ? seconds
                                        : bands.getSeconds().get(i));
            }
        }
    }

    private static @Nullable BandLevels bands(NavigableMap<Band, EnergyMean> sums, Bandwidth width) {
        if (sums.isEmpty()) {
            return null;
        }
        List<EnergyMean> means = BandRange.between(width, sums.firstKey(), sums.lastKey()).bands().stream()
                .map(band -> sums.getOrDefault(band, new EnergyMean()))
                .toList();
        return new BandLevels(
                (float) sums.firstKey().nominal(),
                means.stream()
                        .map(mean -> (float) mean.level().orElse(Double.NaN))
                        .toList(),
                means.stream().map(mean -> (int) mean.seconds()).toList());
    }

    private static @Nullable Double higher(@Nullable Double one, @Nullable Double other) {
        return one == null || (other != null && other > one) ? other : one;
    }

    private static @Nullable Double boxed(OptionalDouble level) {
        return level.isPresent() ? Double.valueOf(level.getAsDouble()) : null;
    }
}
