package io.fenceline.edge.analysis;

import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.LevelHistogram;
import io.fenceline.acoustics.level.LevelSum;
import io.fenceline.acoustics.time.DayNightLevels;
import io.fenceline.acoustics.time.Span;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The levels of one local day, or of the whole input. */
public record Levels(Span span, ZoneId zone, LevelSum sum, DayNightLevels ratings) {
    double coverage() {
        return (double) sum.seconds() / span.seconds();
    }

    OffsetDateTime start() {
        return OffsetDateTime.ofInstant(Instant.ofEpochSecond(span.start()), zone);
    }

    OffsetDateTime end() {
        return OffsetDateTime.ofInstant(Instant.ofEpochSecond(span.end()), zone);
    }

    /** Every single-number level by its name, known or not. */
    Map<String, OptionalDouble> byName() {
        Map<String, OptionalDouble> levels = new LinkedHashMap<>();
        for (Broadband level : Broadband.values()) {
            levels.put(level.label(), sum.level(level));
        }
        for (int percent : LevelHistogram.REPORTED) {
            levels.put("L" + percent, sum.histogram().exceeded(percent));
        }
        levels.put("Lday", ratings.lday());
        levels.put("Lnight", ratings.lnight());
        levels.put("Ldn", ratings.ldn());
        levels.put("Lden", ratings.lden());
        levels.put("CNEL", ratings.cnel());
        return levels;
    }
}
