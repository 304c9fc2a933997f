package io.fenceline.console.history;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The current row of a result, with SQL's nulls as Java's. */
public final class Row {
    private final ResultSet result;

    @FunctionalInterface
    private interface Getter<T> {
        T get() throws SQLException;
    }

    Row(ResultSet result) {
        this.result = result;
    }

    public String text(String column) {
        return present(textOrNull(column), column);
    }

    public @Nullable String textOrNull(String column) {
        return get(() -> result.getString(column));
    }

    public long whole(String column) {
        return present(wholeOrNull(column), column);
    }

    public @Nullable Long wholeOrNull(String column) {
        return get(() -> result.getLong(column));
    }

    public int integer(String column) {
        return Math.toIntExact(whole(column));
    }

    public double number(String column) {
        return present(numberOrNull(column), column);
    }

    public @Nullable Double numberOrNull(String column) {
        return get(() -> result.getDouble(column));
    }

    public boolean flag(String column) {
        return present(flagOrNull(column), column);
    }

    public @Nullable Boolean flagOrNull(String column) {
        return get(() -> result.getBoolean(column));
    }

    public Instant time(String column) {
        return present(timeOrNull(column), column);
    }

    public @Nullable Instant timeOrNull(String column) {
        OffsetDateTime time = get(() -> result.getObject(column, OffsetDateTime.class));
        return time == null ? null : time.toInstant();
    }

    public byte[] bytes(String column) {
        return present(get(() -> result.getBytes(column)), column);
    }

    /** An array's elements, which may be null; none for a null array. */
    public <T> List<T> list(String column, Class<T[]> type) {
        Array array = get(() -> result.getArray(column));
        return array == null ? List.of() : Arrays.asList(type.cast(present(get(array::getArray), column)));
    }

    private <T> @Nullable T get(Getter<T> getter) {
        try {
            T value = getter.get();
            return result.wasNull() ? null : value;
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private static <T> T present(@Nullable T value, String column) {
        return Objects.requireNonNull(value, column);
    }
}
