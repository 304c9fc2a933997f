package io.fenceline.streams.results;

import io.fenceline.acoustics.farfield.Background;
import io.fenceline.acoustics.farfield.LeftOut;
import io.fenceline.acoustics.farfield.PlantLevel;
import io.fenceline.acoustics.farfield.Station;
import io.fenceline.acoustics.farfield.Tally;
import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Quantity;
import io.fenceline.acoustics.plant.PlantTimeline;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.acoustics.verdict.Measurements;
import io.fenceline.acoustics.weather.Weather;
import io.fenceline.acoustics.weather.WeatherQuantity;
import io.fenceline.schemas.avro.Conditions;
import io.fenceline.schemas.avro.CorrectedLevel;
import io.fenceline.schemas.avro.FarField;
import io.fenceline.schemas.avro.LevelBounds;
import io.fenceline.schemas.avro.Position;
import io.fenceline.schemas.avro.SiteLevels;
import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the records of {@code fenceline.far-field} and {@code fenceline.conditions}. */
public final class FarFieldRecords {
    /** LAeq, LCeq and the nine octaves. */
    private static final List<Quantity> QUANTITIES = Background.QUANTITIES.subList(0, 2 + Background.OCTAVES.size());

    private FarFieldRecords() {}

    /** The result of a period; none when no monitor has data in it. */
    public static Optional<FarField> of(Site site, Period period, Span span, Measurements measurements) {
        Spans minutes = Spans.of(span);
        List<Position> positions = new ArrayList<>();
        List<Bounds[]> at400Feet = new ArrayList<>();
        boolean anyResult = false;
        for (Monitor monitor : site.monitors()) {
            Station station = monitor.station();
            Tally tally = measurements.tally(station.source(), minutes);
            Bounds[] bounds = new Bounds[QUANTITIES.size()];
            Arrays.fill(bounds, Bounds.UNKNOWN);
            if (tally.all().seconds() > 0) {
                Position position = position(station, tally, bounds);
                position.setInDoubt(measurements.inDoubt(station.source()).overlaps(span));
                positions.add(position);
            }
            if (station instanceof Station.FarFieldPoint) {
                at400Feet.add(bounds);
                anyResult |= tally.running().seconds() >= Tally.LEAST_SECONDS;
            }
        }
        if (positions.isEmpty()) {
            return Optional.empty();
        }
        FarField result = new FarField();
        result.setPeriod(period.label());
        result.setStart(Instant.ofEpochSecond(span.start()));
        result.setEnd(Instant.ofEpochSecond(span.end()));
        result.setRunningSeconds((int) measurements.plant().running(minutes).seconds());
        result.setRunningAssumed(measurements.plant().assumed(span.start()));
        result.setPositions(positions);
        result.setAverage(anyResult ? overSite(at400Feet, Bounds::mean) : null);
        result.setMaximum(anyResult ? overSite(at400Feet, Bounds::maximum) : null);
        return Optional.of(result);
    }

    public static Conditions conditions(Site site, long minute, PlantTimeline plant, Weather weather) {
        Span span = new Span(minute, minute + 60);
        Conditions conditions = new Conditions();
        conditions.setStart(Instant.ofEpochSecond(minute));
        conditions.setPlant(plant.phase(span, site.rules().settle().toSeconds()).label());
        conditions.setAssumed(plant.assumed(minute));
        conditions.setLoad(Nullables.asFloat(plant.lowestLoad(span)));
        conditions.setWind(weather.get(WeatherQuantity.WIND));
        conditions.setRain(weather.get(WeatherQuantity.RAIN));
        conditions.setDirection(weather.get(WeatherQuantity.DIRECTION));
        conditions.setTemperature(weather.get(WeatherQuantity.TEMPERATURE));
        conditions.setHumidity(weather.get(WeatherQuantity.HUMIDITY));
        conditions.setWeather(
                site.rules().spoilt(weather).map(LeftOut::label).orElse(weather.hasWind() ? "valid" : "unknown"));
        return conditions;
    }

    /** Also fills in the bounds of a far-field monitor's levels at 400 ft. */
    private static Position position(Station station, Tally tally, Bounds[] at400Feet) {
        List<@Nullable CorrectedLevel> levels = new ArrayList<>(QUANTITIES.size());
        for (int i = 0; i < QUANTITIES.size(); i++) {
            PlantLevel here = station.plant(QUANTITIES.get(i), tally).orElse(null);
            PlantLevel carried = here != null && station instanceof Station.FarFieldPoint point
                    ? new PlantLevel(here.correction(), point.adjustment(QUANTITIES.get(i)), true)
                    : null;
            at400Feet[i] = carried == null ? Bounds.UNKNOWN : carried.bounds();
            levels.add(
                    here == null
                            ? null
                            : new CorrectedLevel(
                                    (float) here.correction().measured(),
                                    Nullables.asFloat(here.correction().backgroundLevel()),
                                    here.status(),
                                    (float) here.value(),
                                    carried == null ? null : (float) carried.value()));
        }
        List<@Nullable CorrectedLevel> octaves = levels.subList(2, levels.size());
        Position position = new Position();
        position.setMonitor(station.id());
        position.setKind(station.kind());
        position.setEstimatedFrom(station instanceof Station.Estimate ? station.source() : null);
        position.setSeconds(tally.running().seconds());
        position.setExcluded(tally.leftOut());
        position.setSecondsWithoutWeather(tally.secondsWithoutWeather());
        position.setBackgroundOrigins(tally.backgroundOrigins());
        position.setLAeq(levels.get(0));
        position.setLCeq(levels.get(1));
        position.setOctaves(Collections.frequency(octaves, null) == octaves.size() ? List.of() : octaves);
        return position;
    }

    private static SiteLevels overSite(List<Bounds[]> monitors, Function<List<Bounds>, Bounds> join) {
        List<LevelBounds> levels = new ArrayList<>(QUANTITIES.size());
        boolean anyOctave = false;
        for (int i = 0; i < QUANTITIES.size(); i++) {
            List<Bounds> all = new ArrayList<>(monitors.size());
            for (Bounds[] monitor : monitors) {
                all.add(monitor[i]);
                anyOctave |= i >= 2 && Double.isFinite(monitor[i].upper());
            }
            Bounds joined = join.apply(all);
            levels.add(new LevelBounds(Nullables.asFloat(joined.lower()), Nullables.asFloat(joined.upper())));
        }
        return new SiteLevels(levels.get(0), levels.get(1), anyOctave ? levels.subList(2, levels.size()) : List.of());
    }
}
