package io.fenceline.acoustics.verdict;

import io.fenceline.acoustics.farfield.LeftOut;
import io.fenceline.acoustics.farfield.PlantLevel;
import io.fenceline.acoustics.farfield.Station;
import io.fenceline.acoustics.farfield.Tally;
import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.LevelSum;
import io.fenceline.acoustics.level.Quantity;
import io.fenceline.acoustics.time.Spans;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads single levels at stations, at the level that a limit names. */
final class Terms {
    private final Measurements measurements;
    private final Limit.Level level;
    private final Sufficiency sufficiency;

    Terms(Measurements measurements, Limit.Level level, Sufficiency sufficiency) {
        this.measurements = measurements;
        this.level = level;
        this.sufficiency = sufficiency;
    }

    /** The time that could count among some minutes: all of it, or the running time. */
    long possibleSeconds(Spans minutes) {
        return level == Limit.Level.MEASURED
                ? minutes.seconds()
                : measurements.plant().running(minutes).seconds();
    }

    /** Everything that several terms over the same minutes share. */
    Source at(Station station, Spans minutes) {
        String monitor = station.source();
        Spans excluded = measurements.excluded(monitor).within(minutes);
        int possible = (int) possibleSeconds(minutes);
        boolean inDoubt = !measurements.inDoubt(monitor).within(minutes).isEmpty();
        if (level != Limit.Level.MEASURED) {
            Tally tally = measurements.tally(monitor, minutes);
            return new Source(station, tally, tally.leftOut(), possible, inDoubt);
        }
        Spans counted = minutes.copy();
        counted.removeAll(excluded);
        Map<String, Integer> leftOut =
                excluded.isEmpty() ? Map.of() : Map.of(LeftOut.EXCLUDED.label(), (int) excluded.seconds());
        return new Source(station, measurements.tally(monitor, counted), leftOut, possible, inDoubt);
    }

    /** One station over some minutes. */
    record Source(Station station, Tally tally, Map<String, Integer> leftOut, int possible, boolean inDoubt) {}

    Term read(Source source, Quantity quantity, String part) {
        Tally tally = source.tally();
        LevelSum sum = level == Limit.Level.MEASURED ? tally.all() : tally.running();
        int seconds = quantity.seconds(sum);
        OptionalDouble measured = quantity.of(sum);
        Optional<PlantLevel> plant = Optional.empty();
        OptionalDouble value = OptionalDouble.empty();
        String status;
        Bounds bounds;
        if (level != Limit.Level.MEASURED && source.possible() == 0) {
            status = Term.OFF;
            bounds = Bounds.SILENT;
        } else if (!sufficiency.enough(level, seconds, source.possible())
                || (level != Limit.Level.MEASURED && seconds < Tally.LEAST_SECONDS)) {
            status = Term.INSUFFICIENT;
            bounds = Bounds.UNKNOWN;
        } else {
            plant = plant(source, quantity);
            value = plant.isPresent() ? OptionalDouble.of(plant.get().value()) : measured;
            status = plant.map(PlantLevel::status).orElse("measured");
            bounds = source.inDoubt()
                    ? Bounds.UNKNOWN
                    : plant.map(PlantLevel::bounds).orElse(Bounds.exactly(measured.orElseThrow()));
        }
        OptionalDouble background = plant.isPresent() ? tally.backgroundFor(quantity) : OptionalDouble.empty();
        return new Term(
                source.station(),
                part,
                tally,
                source.leftOut(),
                seconds,
                source.possible(),
                status,
                measured,
                background,
                plant,
                value,
                source.inDoubt(),
                bounds);
    }

    private Optional<PlantLevel> plant(Source source, Quantity quantity) {
        return switch (level) {
            case MEASURED, RUNNING -> Optional.empty();
            case PLANT -> source.station().plant(quantity, source.tally());
            case AT_400_FT -> ((Station.FarFieldPoint) source.station()).at400Feet(quantity, source.tally());
        };
    }
}
