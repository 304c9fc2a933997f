package io.fenceline.schemas.site;

import io.fenceline.acoustics.farfield.Station;
import io.fenceline.acoustics.time.Hours;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.verdict.Criterion;
import io.fenceline.acoustics.verdict.Limit;
import io.fenceline.schemas.yaml.YamlMap;
import io.fenceline.schemas.yaml.YamlValue;
import java.time.DayOfWeek;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads a site file's limits, with the presets that they name. */
final class LimitsReader {
    static final String[] KEYS = {
        "id",
        "preset",
        "level",
        "metric",
        "above-background",
        "across",
        "period",
        "max",
        "hours",
        "days",
        "monitors",
        "min-load",
        "tolerance",
        "precision",
        "source"
    };

    private static final int MOST = 200;

    private final Map<String, Station> stations = new LinkedHashMap<>();

    LimitsReader(List<Monitor> monitors) {
        monitors.forEach(monitor -> stations.put(monitor.id(), monitor.station()));
    }

    List<Limit> read(List<YamlValue> items) {
        Map<String, Limit> limits = new LinkedHashMap<>();
        for (YamlValue item : items) {
            for (Limit limit : expand(item)) {
                if (limits.put(limit.id(), limit) != null) {
                    throw item.error(
                            "there are two limits with the id '" + limit.id() + "'; give each an 'id' of its own");
                }
            }
            if (limits.size() > MOST) {
                throw item.error("a site may have at most " + MOST + " limits");
            }
        }
        return List.copyOf(limits.values());
    }

    /** A preset with several rules gives a limit for each, named like "boston-night". The file's own keys win. */
    private List<Limit> expand(YamlValue item) {
        YamlMap given = item.map(KEYS);
        Optional<String> id = given.optional("id").map(Values::id);
        Optional<Preset> named = given.optional("preset").map(name -> name.choice(Preset.all(), Preset::name));
        if (named.isEmpty()) {
            return List.of(limit(
                    id.orElseThrow(() -> given.error("a limit needs 'id' or 'preset'")), given, stations.values(), ""));
        }
        Preset preset = named.get();
        List<Station> suited = stations.values().stream()
                .filter(station -> preset.appliesTo(station, stations.values()))
                .toList();
        return preset.rules().stream()
                .map(rule -> limit(
                        id.orElse(preset.name()) + rule.suffix(),
                        item.map(KEYS).withDefaults(rule.settings().map(KEYS)),
                        suited,
                        preset.source()))
                .toList();
    }

    private Limit limit(String id, YamlMap map, Collection<Station> candidates, String source) {
        Limit.Level asked = map.optional("level")
                .map(value -> value.choice(List.of(Limit.Level.values()), Limit.Level::label))
                .orElse(Limit.Level.MEASURED);
        Limit.Level level = map.has("above-background") && asked == Limit.Level.MEASURED ? Limit.Level.RUNNING : asked;
        Metric metric = Metric.read(id, map, level);
        Criterion criterion = metric.checks().get(0).criterion();
        boolean wholeDay = criterion instanceof Criterion.WholeDay;
        Period period = map.optional("period")
                .map(value -> value.choice(List.of(Period.values()), Period::label))
                .orElse(wholeDay ? Period.DAY : Period.HOUR);
        if (wholeDay && (period != Period.DAY || map.has("hours"))) {
            throw map.error("'" + id + "' limits " + metric.label()
                    + ", which belongs to a whole day: use 'period: 1d' and no 'hours'");
        }
        Limit.Across across = map.optional("across")
                .map(value -> Values.constant(value, Limit.Across.class))
                .orElse(Limit.Across.EACH);
        if (across == Limit.Across.AVERAGE && !metric.isLevel()) {
            throw map.error(
                    "'" + id + "' does not limit a level, so it has no average: use 'across: each' or 'maximum'");
        }
        return new Limit(
                id,
                level,
                metric.label(),
                metric.checks(),
                across,
                period,
                map.optional("hours")
                        .map(value -> Hours.parse(value.text())
                                .orElseThrow(() -> value.expected("local hours such as 22:00-07:00")))
                        .orElse(Hours.ALL_DAY),
                days(map),
                stations(id, map, level, candidates),
                map.optional("min-load").stream()
                        .mapToDouble(value -> value.measure(Map.of("", 1.0, "mw", 1.0), "40 MW"))
                        .findFirst(),
                map.optional("tolerance").map(value -> value.number(0, 20)).orElse(0.0),
                map.optional("precision")
                        .map(value -> value.choice(List.of(0, 1), decimals -> decimals == 0 ? "1" : "0.1"))
                        .orElse(criterion.failsAtEqual() ? 1 : 0),
                map.has("source") ? map.text("source") : source);
    }

    private static Set<DayOfWeek> days(YamlMap map) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (YamlValue day : map.list("days")) {
            int letters = day.text().length() > 3 ? Integer.MAX_VALUE : 3;
            days.add(day.choice(
                    List.of(DayOfWeek.values()),
                    each -> each.name()
                            .substring(0, Math.min(letters, each.name().length()))
                            .toLowerCase(Locale.ROOT)));
        }
        if (map.has("days") && days.isEmpty()) {
            throw map.error("'days' is empty, so the limit would never apply; leave it out for every day");
        }
        return Collections.unmodifiableSet(days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days);
    }

    private List<Station> stations(String id, YamlMap map, Limit.Level level, Collection<Station> candidates) {
        Set<Station> chosen = new LinkedHashSet<>();
        for (YamlValue name : map.list("monitors")) {
            Station station =
                    Objects.requireNonNull(stations.get(Values.reference(name, "monitor", stations.keySet())));
            if (!gives(station, level)) {
                throw name.error("'" + station.id() + "' is of kind " + station.kind() + " and has no " + level.label()
                        + " level");
            }
            chosen.add(station);
        }
        if (!map.has("monitors")) {
            candidates.stream().filter(station -> gives(station, level)).forEach(chosen::add);
        }
        if (chosen.isEmpty()) {
            throw map.error("'" + id + "' applies to no monitor"
                    + (level == Limit.Level.AT_400_FT
                            ? ": a 400ft level needs one of kind far-field"
                            : "; name some under 'monitors'"));
        }
        return List.copyOf(chosen);
    }

    private static boolean gives(Station station, Limit.Level level) {
        return switch (level) {
            case AT_400_FT -> station instanceof Station.FarFieldPoint;
            case PLANT -> true;
            case MEASURED, RUNNING -> !(station instanceof Station.Estimate);
        };
    }
}
