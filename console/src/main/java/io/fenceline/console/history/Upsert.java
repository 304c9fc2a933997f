package io.fenceline.console.history;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Writes records into a table by their natural key. A row is never replaced by an older revision. */
final class Upsert<T> {
    /** Takes one column's value from a record. */
    @FunctionalInterface
    interface Value<T> {
        @Nullable
        Object of(T record);
    }

    private final String table;
    private final List<String> keys = new ArrayList<>();
    private final List<String> columns = new ArrayList<>();
    private final List<String> updates = new ArrayList<>();
    private final List<Value<T>> values = new ArrayList<>();

    Upsert(String table) {
        this.table = table;
    }

    Upsert<T> key(String column, Value<T> value) {
        keys.add(column);
        return add(column, value);
    }

    Upsert<T> set(String column, Value<T> value) {
        updates.add(column + " = excluded." + column);
        return add(column, value);
    }

    /** A null leaves the stored value. */
    Upsert<T> setUnlessNull(String column, Value<T> value) {
        updates.add(column + " = coalesce(excluded." + column + ", stored." + column + ")");
        return add(column, value);
    }

    private Upsert<T> add(String column, Value<T> value) {
        columns.add(column);
        values.add(value);
        return this;
    }

    /** No two of the records may have the same key. */
    void write(Sql sql, List<T> records) {
        List<List<?>> rows = new ArrayList<>(records.size());
        for (T record : records) {
            List<@Nullable Object> row = new ArrayList<>(values.size());
            values.forEach(value -> row.add(value.of(record)));
            rows.add(row);
        }
        sql.batch(
                "INSERT INTO " + table + " AS stored (" + String.join(", ", columns) + ") VALUES (?"
                        + ", ?".repeat(columns.size() - 1) + ") ON CONFLICT (" + String.join(", ", keys)
                        + ") DO UPDATE SET " + String.join(", ", updates)
                        + " WHERE excluded.revision >= stored.revision",
                rows);
    }

    /** The highest revision of each key; among equals, the last. */
    static <T> List<T> newest(List<T> records, Function<T, List<?>> key, ToLongFunction<T> revision) {
        Map<List<?>, T> newest = new LinkedHashMap<>();
        for (T record : records) {
            newest.merge(
                    key.apply(record), record, (a, b) -> revision.applyAsLong(b) >= revision.applyAsLong(a) ? b : a);
        }
        return List.copyOf(newest.values());
    }
}
