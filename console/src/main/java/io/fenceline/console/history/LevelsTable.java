package io.fenceline.console.history;

import io.fenceline.acoustics.level.LevelHistogram;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.schemas.avro.Levels;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Each monitor's levels: minutes in one table, longer periods in another. */
public final class LevelsTable {
    private static final String OF_MONITOR =
            "monitor_key = (SELECT key FROM monitor_keys WHERE site = ? AND monitor = ?)";

    /** All but the histogram, which is the bulk of a row. */
    private static final String PERIOD_COLUMNS = """
            period, start_at, end_at, revision, site_version, seconds, seconds_a, seconds_c, overload_seconds, step,
            laeq, lceq, lafmax, lasmax, lcpeak, lday, lnight, ldn, lden, cnel, percentiles, first_class,
            first_octave, octaves, octave_seconds, first_third, thirds, third_seconds""";

    private final Database database;
    private final Months months;
    private final Keys monitors;
    private final Upsert<Levels> minutes;
    private final Upsert<Levels> periods;

    LevelsTable(Database database, Months months) {
        this.database = database;
        this.months = months;
        this.monitors = new Keys(database, "monitor_keys", List.of("site", "monitor"));
        this.minutes = sharedColumns("minute_levels")
                .set("lafmax", levels -> Packed.of(levels.getLAFmax()))
                .set("lasmax", levels -> Packed.of(levels.getLASmax()))
                .set("lcpeak", levels -> Packed.of(levels.getLCpeak()))
                .set("per_second", LevelsTable::perSecond)
                .set("octaves", levels -> Bands.packed(levels.getOctaves()))
                .set("thirds", levels -> Bands.packed(levels.getThirds()));
        this.periods = sharedColumns("period_levels")
                .key("period", Levels::getPeriod)
                .set("end_at", Levels::getEnd)
                .set("lafmax", Levels::getLAFmax)
                .set("lasmax", Levels::getLASmax)
                .set("lcpeak", Levels::getLCpeak)
                .set("lday", Levels::getLday)
                .set("lnight", Levels::getLnight)
                .set("ldn", Levels::getLdn)
                .set("lden", Levels::getLden)
                .set("cnel", Levels::getCNEL)
                .set("percentiles", levels -> levels.getPercentiles().toArray(Float[]::new))
                .set("first_class", Levels::getFirstClass)
                .set(
                        "histogram",
                        levels -> is(levels, Period.QUARTER)
                                ? null
                                : levels.getHistogram().toArray(Integer[]::new))
                .set("octaves", levels -> Bands.exact(levels.getOctaves()))
                .set("thirds", levels -> Bands.exact(levels.getThirds()));
    }

    private Upsert<Levels> sharedColumns(String table) {
        return new Upsert<Levels>(table)
                .key("monitor_key", levels -> monitors.of(List.of(levels.getSite(), levels.getMonitor())))
                .key("start_at", Levels::getStart)
                .set("revision", Levels::getRevision)
                .set("site_version", Levels::getSiteVersion)
                .set("seconds", Levels::getSeconds)
                .set("seconds_a", Levels::getSecondsA)
                .set("seconds_c", Levels::getSecondsC)
                .set("overload_seconds", Levels::getOverloadSeconds)
                .set("step", Levels::getStep)
                .set("laeq", Levels::getLAeq)
                .set("lceq", Levels::getLCeq)
                .set("first_octave", levels -> Bands.first(levels.getOctaves()))
                .set("first_third", levels -> Bands.first(levels.getThirds()))
                .set("octave_seconds", levels -> Bands.seconds(levels.getOctaves()))
                .set("third_seconds", levels -> Bands.seconds(levels.getThirds()));
    }

    public void write(Sql sql, List<Levels> records) {
        List<Levels> newest = Upsert.newest(
                records,
                it -> List.of(it.getSite(), it.getMonitor(), it.getPeriod(), it.getStart()),
                Levels::getRevision);
        newest.forEach(levels -> months.add(levels.getStart()));
        minutes.write(sql, newest.stream().filter(it -> is(it, Period.MINUTE)).toList());
        periods.write(sql, newest.stream().filter(it -> !is(it, Period.MINUTE)).toList());
    }

    /** The first periods with data that start in the range, in order. Only minutes carry their distribution. */
    public List<Levels> list(String site, String monitor, Period period, Range range, int limit) {
        String rest = OF_MONITOR + " AND start_at >= ? AND start_at < ? AND seconds > 0 ORDER BY start_at LIMIT ?";
        if (period == Period.MINUTE) {
            return database.list(
                    "SELECT * FROM minute_levels WHERE " + rest,
                    row -> minute(row, site, monitor),
                    site,
                    monitor,
                    range.from(),
                    range.to(),
                    limit);
        }
        return database.list(
                "SELECT " + PERIOD_COLUMNS + " FROM period_levels WHERE period = ? AND " + rest,
                row -> longer(row, site, monitor),
                period.label(),
                site,
                monitor,
                range.from(),
                range.to(),
                limit);
    }

    /** Every hour with data that starts in the range, in order, with its histogram. */
    public void forEachHour(String site, String monitor, Range range, Consumer<Levels> action) {
        database.run(sql -> sql.forEach(
                "SELECT * FROM period_levels WHERE " + OF_MONITOR
                        + " AND period = '1h' AND start_at >= ? AND start_at < ? AND seconds > 0 ORDER BY start_at",
                row -> {
                    Levels hour = longer(row, site, monitor);
                    hour.setHistogram(row.list("histogram", Integer[].class));
                    action.accept(hour);
                },
                site,
                monitor,
                range.from(),
                range.to()));
    }

    /** Every minute with data that starts at one of these times. */
    public void forEachMinute(String site, String monitor, Spans times, Consumer<Levels> action) {
        List<Span> spans = times.list();
        if (spans.isEmpty()) {
            return;
        }
        database.run(sql -> sql.forEach(
                "SELECT m.* FROM unnest(?, ?) span (first, until), LATERAL (SELECT * FROM minute_levels WHERE "
                        + OF_MONITOR + " AND start_at >= to_timestamp(first) AND start_at < to_timestamp(until)"
                        + " AND seconds > 0 OFFSET 0) m",
                row -> action.accept(minute(row, site, monitor)),
                spans.stream().mapToLong(Span::start).toArray(),
                spans.stream().mapToLong(Span::end).toArray(),
                site,
                monitor));
    }

    /** The start of the monitor's first minute with data at or after this time. */
    public Optional<Instant> firstFrom(String site, String monitor, Instant time) {
        return database.first(
                "SELECT start_at FROM minute_levels WHERE " + OF_MONITOR
                        + " AND start_at >= ? AND seconds > 0 ORDER BY start_at LIMIT 1",
                row -> row.time("start_at"),
                site,
                monitor,
                time);
    }

    /** The monitor's newest minute with data. */
    public Optional<Levels> latest(String site, String monitor) {
        return database.first(
                "SELECT * FROM minute_levels WHERE " + OF_MONITOR + " AND seconds > 0 ORDER BY start_at DESC LIMIT 1",
                row -> minute(row, site, monitor),
                site,
                monitor);
    }

    private static boolean is(Levels levels, Period period) {
        return levels.getPeriod().equals(period.label());
    }

    private static @Nullable Object perSecond(Levels levels) {
        List<Integer> thousandths = levels.getPerSecond();
        short[] packed = new short[thousandths.size()];
        for (int i = 0; i < packed.length; i++) {
            packed[i] = Packed.ofThousandths(thousandths.get(i));
        }
        return packed.length == 0 ? null : packed;
    }

    private static Levels minute(Row row, String site, String monitor) {
        Levels levels = shared(row, site, monitor, true);
        levels.setPeriod(Period.MINUTE.label());
        levels.setEnd(levels.getStart().plusSeconds(60));
        levels.setLAFmax(unpacked(row, "lafmax"));
        levels.setLASmax(unpacked(row, "lasmax"));
        levels.setLCpeak(unpacked(row, "lcpeak"));
        levels.setPerSecond(row.list("per_second", Short[].class).stream()
                .map(Packed::thousandths)
                .toList());
        LevelHistogram histogram = new LevelHistogram();
        LevelTotal.addDistribution(levels, histogram);
        levels.setPercentiles(LevelTotal.percentiles(histogram));
        return levels;
    }

    private static @Nullable Double unpacked(Row row, String column) {
        Long packed = row.wholeOrNull(column);
        return packed == null ? null : Double.valueOf(Packed.thousandths(packed.shortValue()) / 1000.0);
    }

    private static Levels longer(Row row, String site, String monitor) {
        Levels levels = shared(row, site, monitor, false);
        levels.setPeriod(row.text("period"));
        levels.setEnd(row.time("end_at"));
        levels.setLAFmax(row.numberOrNull("lafmax"));
        levels.setLASmax(row.numberOrNull("lasmax"));
        levels.setLCpeak(row.numberOrNull("lcpeak"));
        levels.setLday(row.numberOrNull("lday"));
        levels.setLnight(row.numberOrNull("lnight"));
        levels.setLdn(row.numberOrNull("ldn"));
        levels.setLden(row.numberOrNull("lden"));
        levels.setCNEL(row.numberOrNull("cnel"));
        levels.setPercentiles(row.list("percentiles", Float[].class));
        levels.setFirstClass(row.integer("first_class"));
        return levels;
    }

    private static Levels shared(Row row, String site, String monitor, boolean packed) {
        Levels levels = new Levels();
        levels.setSite(site);
        levels.setMonitor(monitor);
        levels.setStart(row.time("start_at"));
        levels.setRevision(row.whole("revision"));
        levels.setSiteVersion(row.text("site_version"));
        levels.setSeconds(row.integer("seconds"));
        levels.setSecondsA(row.integer("seconds_a"));
        levels.setSecondsC(row.integer("seconds_c"));
        levels.setOverloadSeconds(row.integer("overload_seconds"));
        levels.setStep(row.integer("step"));
        levels.setLAeq(row.numberOrNull("laeq"));
        levels.setLCeq(row.numberOrNull("lceq"));
        levels.setOctaves(Bands.read(row, "octave", packed));
        levels.setThirds(Bands.read(row, "third", packed));
        levels.setHistogram(List.of());
        levels.setPerSecond(List.of());
        return levels;
    }
}
