package io.fenceline.console.history;

import com.fasterxml.jackson.core.type.TypeReference;
import io.fenceline.acoustics.time.Period;
import io.fenceline.schemas.avro.CorrectedLevel;
import io.fenceline.schemas.avro.FarField;
import io.fenceline.schemas.avro.LevelBounds;
import io.fenceline.schemas.avro.Position;
import io.fenceline.schemas.avro.SiteLevels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Far-field results: one row for a site's period, with its positions side by side in arrays. */
public final class FarFieldTable {
    private static final int OCTAVES = 9;
    private static final int QUANTITIES = 2 + OCTAVES;
    private static final int VALUES = 4;
    private static final char NO_RESULT = '-';
    private static final List<String> STATUSES = List.of("corrected", "indeterminate", "uncorrected");
    private static final TypeReference<List<Map<String, Integer>>> EXCLUDED = new TypeReference<>() {};

    private final Database database;
    private final Months months;
    private final Keys keys;
    private final Upsert<FarField> rows;

    FarFieldTable(Database database, Months months) {
        this.database = database;
        this.months = months;
        this.keys = new Keys(
                database,
                "position_keys",
                List.of("monitor", "kind", "estimated_from", "background_origins", "in_doubt"));
        this.rows = new Upsert<FarField>("far_field")
                .key("site", FarField::getSite)
                .key("period", FarField::getPeriod)
                .key("start_at", FarField::getStart)
                .set("end_at", FarField::getEnd)
                .set("revision", FarField::getRevision)
                .set("site_version", FarField::getSiteVersion)
                .set("running_seconds", FarField::getRunningSeconds)
                .set("running_assumed", FarField::getRunningAssumed)
                .set("bounds", FarFieldTable::bounds)
                .set(
                        "position_keys",
                        it -> it.getPositions().stream().mapToInt(this::key).toArray())
                .set(
                        "seconds",
                        it -> it.getPositions().stream()
                                .mapToInt(Position::getSeconds)
                                .toArray())
                .set("without_weather", FarFieldTable::withoutWeather)
                .set("statuses", FarFieldTable::statuses)
                .set("levels", FarFieldTable::levels)
                .set("excluded", FarFieldTable::excluded);
    }

    public void write(Sql sql, List<FarField> records) {
        records.forEach(record -> months.add(record.getStart()));
        rows.write(
                sql,
                Upsert.newest(
                        records, it -> List.of(it.getSite(), it.getPeriod(), it.getStart()), FarField::getRevision));
    }

    /**
     * The first periods that start in the range, in order.
     *
     * @param all false for only those in which some position has a result
     */
    public List<FarField> list(String site, Period period, Range range, boolean all, int limit) {
        Map<Integer, Position> positions = new HashMap<>();
        List<FarField> found = new ArrayList<>();
        database.run(sql -> sql.forEach(
                "SELECT * FROM far_field WHERE site = ? AND period = ? AND start_at >= ? AND start_at < ?"
                        + " AND (? OR statuses ~ '[^-]') ORDER BY start_at LIMIT ?",
                row -> found.add(read(row, key -> positions.computeIfAbsent(key, unseen -> identity(sql, unseen)))),
                site,
                period.label(),
                range.from(),
                range.to(),
                all,
                limit));
        return found;
    }

    private int key(Position position) {
        return keys.of(List.of(
                position.getMonitor(),
                position.getKind(),
                Objects.requireNonNullElse(position.getEstimatedFrom(), ""),
                String.join(",", position.getBackgroundOrigins()),
                position.getInDoubt()));
    }

    private static Position identity(Sql sql, int key) {
        return sql.list(
                        "SELECT monitor, kind, nullif(estimated_from, '') AS estimated_from, in_doubt,"
                                + " string_to_array(background_origins, ',') AS origins FROM position_keys WHERE key = ?",
                        row -> Position.newBuilder()
                                .setMonitor(row.text("monitor"))
                                .setKind(row.text("kind"))
                                .setEstimatedFrom(row.textOrNull("estimated_from"))
                                .setBackgroundOrigins(row.list("origins", String[].class))
                                .setInDoubt(row.flag("in_doubt"))
                                .setSeconds(0)
                                .build(),
                        key)
                .get(0);
    }

    private static @Nullable Object withoutWeather(FarField result) {
        int[] seconds = result.getPositions().stream()
                .mapToInt(Position::getSecondsWithoutWeather)
                .toArray();
        return Arrays.stream(seconds).allMatch(time -> time == 0) ? null : seconds;
    }

    private static @Nullable Object excluded(FarField result) {
        List<Map<String, Integer>> reasons =
                result.getPositions().stream().map(Position::getExcluded).toList();
        return reasons.stream().allMatch(Map::isEmpty) ? null : StoredJson.write(reasons);
    }

    private static @Nullable CorrectedLevel quantity(Position position, int n) {
        if (n < 2) {
            return n == 0 ? position.getLAeq() : position.getLCeq();
        }
        return position.getOctaves().isEmpty() ? null : position.getOctaves().get(n - 2);
    }

    private static String statuses(FarField result) {
        StringBuilder letters = new StringBuilder();
        for (Position position : result.getPositions()) {
            for (int n = 0; n < QUANTITIES; n++) {
                CorrectedLevel level = quantity(position, n);
                if (level != null && !STATUSES.contains(level.getStatus())) {
                    throw new IllegalArgumentException("the status " + level.getStatus() + " is not known");
                }
                letters.append(level == null ? NO_RESULT : level.getStatus().charAt(0));
            }
        }
        return letters.toString();
    }

    private static Object levels(FarField result) {
        @Nullable Short[] packed = new Short[result.getPositions().size() * QUANTITIES * VALUES];
        for (int slot = 0; slot < packed.length / VALUES; slot++) {
            CorrectedLevel level = quantity(result.getPositions().get(slot / QUANTITIES), slot % QUANTITIES);
            if (level != null) {
                packed[slot * VALUES] = Packed.of(level.getMeasured());
                packed[slot * VALUES + 1] = Packed.of(level.getBackground());
                packed[slot * VALUES + 2] = Packed.of(level.getPlant());
                packed[slot * VALUES + 3] = Packed.of(level.getAt400ft());
            }
        }
        return packed;
    }

    private static @Nullable Object bounds(FarField result) {
        if (result.getAverage() == null || result.getMaximum() == null) {
            return null;
        }
        List<LevelBounds> average = quantities(result.getAverage());
        List<LevelBounds> maximum = quantities(result.getMaximum());
        return IntStream.range(0, average.size())
                .boxed()
                .flatMap(n -> Stream.of(average.get(n), maximum.get(n)))
                .flatMap(bounds -> Stream.of(bounds.getLower(), bounds.getUpper()))
                .map(Packed::of)
                .toArray(Short[]::new);
    }

    private static List<LevelBounds> quantities(SiteLevels levels) {
        return Stream.concat(Stream.of(levels.getLAeq(), levels.getLCeq()), levels.getOctaves().stream())
                .toList();
    }

    private static FarField read(Row row, IntFunction<Position> identities) {
        List<Short> bounds = row.list("bounds", Short[].class);
        return new FarField(
                row.text("site"),
                row.text("period"),
                row.time("start_at"),
                row.time("end_at"),
                row.whole("revision"),
                row.text("site_version"),
                row.integer("running_seconds"),
                row.flag("running_assumed"),
                positions(row, identities),
                siteLevels(bounds, 0),
                siteLevels(bounds, 2));
    }

    private static @Nullable SiteLevels siteLevels(List<Short> packed, int offset) {
        List<LevelBounds> bounds = new ArrayList<>();
        for (int i = offset; i < packed.size(); i += VALUES) {
            bounds.add(new LevelBounds(Packed.level(packed.get(i)), Packed.level(packed.get(i + 1))));
        }
        return bounds.isEmpty() ? null : new SiteLevels(bounds.get(0), bounds.get(1), bounds.subList(2, bounds.size()));
    }

    private static List<Position> positions(Row row, IntFunction<Position> identities) {
        List<Integer> seconds = row.list("seconds", Integer[].class);
        List<Integer> withoutWeather = row.list("without_weather", Integer[].class);
        List<Short> levels = row.list("levels", Short[].class);
        String statuses = row.text("statuses");
        String reasons = row.textOrNull("excluded");
        List<Map<String, Integer>> excluded = reasons == null ? List.of() : StoredJson.read(reasons, EXCLUDED);
        List<Position> positions = new ArrayList<>();
        for (int key : row.list("position_keys", Integer[].class)) {
            int i = positions.size();
            List<@Nullable CorrectedLevel> quantities = new ArrayList<>();
            for (int slot = i * QUANTITIES; slot < (i + 1) * QUANTITIES; slot++) {
                quantities.add(corrected(statuses.charAt(slot), levels.subList(slot * VALUES, (slot + 1) * VALUES)));
            }
            List<@Nullable CorrectedLevel> octaves = quantities.subList(2, QUANTITIES);
            Position identity = identities.apply(key);
            positions.add(new Position(
                    identity.getMonitor(),
                    identity.getKind(),
                    identity.getEstimatedFrom(),
                    seconds.get(i),
                    excluded.isEmpty() ? Map.of() : excluded.get(i),
                    withoutWeather.isEmpty() ? 0 : withoutWeather.get(i),
                    identity.getBackgroundOrigins(),
                    identity.getInDoubt(),
                    quantities.get(0),
                    quantities.get(1),
                    octaves.stream().allMatch(Objects::isNull) ? List.of() : octaves));
        }
        return positions;
    }

    private static @Nullable CorrectedLevel corrected(char letter, List<Short> packed) {
        for (String status : STATUSES) {
            // A level too high to pack has no result to show.
            if (status.charAt(0) == letter && packed.get(0) != null && packed.get(2) != null) {
                return new CorrectedLevel(
                        Packed.level(packed.get(0)),
                        Packed.level(packed.get(1)),
                        status,
                        Packed.level(packed.get(2)),
                        Packed.level(packed.get(3)));
            }
        }
        return null;
    }
}
