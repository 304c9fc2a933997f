package io.fenceline.console.history;

import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.schemas.avro.Conditions;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The plant's state and the weather, by the minute. */
public final class ConditionsTable {
    private static final Upsert<Conditions> ROWS = new Upsert<Conditions>("conditions")
            .key("site", Conditions::getSite)
            .key("start_at", Conditions::getStart)
            .set("revision", Conditions::getRevision)
            .set("plant", Conditions::getPlant)
            .set("assumed", Conditions::getAssumed)
            .set("load", Conditions::getLoad)
            .set("wind", Conditions::getWind)
            .set("rain", Conditions::getRain)
            .set("direction", Conditions::getDirection)
            .set("temperature", Conditions::getTemperature)
            .set("humidity", Conditions::getHumidity)
            .set("weather", Conditions::getWeather);

    private final Database database;
    private final Months months;

    /**
     * The minutes of a period, taken together.
     *
     * @param load the mean while running, in MW
     * @param direction of the mean wind vector, in degrees
     */
    public record Summary(
            Instant start,
            Instant end,
            int minutes,
            int running,
            int assumed,
            int off,
            int windy,
            int rainy,
            int withoutWeather,
            @Nullable Double load,
            @Nullable Double highestLoad,
            @Nullable Double wind,
            @Nullable Double highestWind,
            @Nullable Double direction,
            @Nullable Double rain,
            @Nullable Double temperature,
            @Nullable Double humidity) {}

    ConditionsTable(Database database, Months months) {
        this.database = database;
        this.months = months;
    }

    public void write(Sql sql, List<Conditions> records) {
        records.forEach(record -> months.add(record.getStart()));
        ROWS.write(sql, Upsert.newest(records, it -> List.of(it.getSite(), it.getStart()), Conditions::getRevision));
    }

    /** The start of the site's first minute on record at or after this time. */
    public Optional<Instant> firstFrom(String site, Instant time) {
        return database.first(
                "SELECT start_at FROM conditions WHERE site = ? AND start_at >= ? ORDER BY start_at LIMIT 1",
                row -> row.time("start_at"),
                site,
                time);
    }

    /** A summary for each of these consecutive periods that has any minute on record. */
    public List<Summary> summarise(String site, List<Span> periods) {
        if (periods.isEmpty()) {
            return List.of();
        }
        Range range = Range.of(
                new Span(periods.get(0).start(), periods.get(periods.size() - 1).end()));
        return database.list(
                """
                SELECT width_bucket(date_part('epoch', start_at), ?) AS period, count(*) AS minutes,
                       count(*) FILTER (WHERE plant = 'running') AS running, count(*) FILTER (WHERE assumed) AS assumed,
                       count(*) FILTER (WHERE plant = 'off') AS off, count(*) FILTER (WHERE weather = 'wind') AS windy,
                       count(*) FILTER (WHERE weather = 'rain') AS rainy,
                       count(*) FILTER (WHERE weather = 'unknown') AS without_weather,
                       avg(load) FILTER (WHERE plant = 'running') AS load, max(load) AS highest_load,
                       avg(wind) AS wind, max(wind) AS highest_wind,
                       atan2d(sum(wind * sind(direction)), sum(wind * cosd(direction))) AS direction,
                       sum(rain::float8) AS rain, avg(temperature) AS temperature, avg(humidity) AS humidity
                FROM conditions WHERE site = ? AND start_at >= ? AND start_at < ? GROUP BY 1 ORDER BY 1""",
                row -> summary(row, Range.of(periods.get(row.integer("period") - 1))),
                periods.stream().mapToDouble(Span::start).toArray(),
                site,
                range.from(),
                range.to());
    }

    private static Summary summary(Row row, Range period) {
        Double direction = row.numberOrNull("direction");
        return new Summary(
                period.from(),
                period.to(),
                row.integer("minutes"),
                row.integer("running"),
                row.integer("assumed"),
                row.integer("off"),
                row.integer("windy"),
                row.integer("rainy"),
                row.integer("without_weather"),
                row.numberOrNull("load"),
                row.numberOrNull("highest_load"),
                row.numberOrNull("wind"),
                row.numberOrNull("highest_wind"),
                direction == null ? null : Double.valueOf((direction + 360) % 360),
                row.numberOrNull("rain"),
                row.numberOrNull("temperature"),
                row.numberOrNull("humidity"));
    }

    /** The times of a span that pass a filter. */
    Spans passing(String site, ZoneId zone, Span span, MinuteFilter filter) {
        Spans times = filter.hours() == null ? Spans.of(span) : filter.hours().within(span, zone);
        if (filter.plant() == null && filter.validWeather() == null) {
            return times;
        }
        Range range = Range.of(span);

        Spans matching = new Spans();
        // Consecutive minutes share their distance from their row number.
        database.list(
                        """
                        SELECT min(start_at) AS first, max(start_at) AS last
                        FROM (SELECT start_at, date_part('epoch', start_at) - 60 * row_number() OVER (ORDER BY start_at) AS run
                              FROM conditions
                              WHERE site = ? AND start_at >= ? AND start_at < ?
                                AND coalesce(plant = ?, true) AND coalesce((weather NOT IN ('wind', 'rain')) = ?, true)) minutes
                        GROUP BY run""",
                        row -> new Span(
                                row.time("first").getEpochSecond(),
                                row.time("last").getEpochSecond() + 60),
                        site,
                        range.from(),
                        range.to(),
                        filter.plant(),
                        filter.validWeather())
                .forEach(matching::add);
        return times.within(matching);
    }
}
