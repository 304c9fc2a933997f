package io.fenceline.console.history;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Values only ever travel as parameters. */
public final class Sql {
    private static final int ROWS_PER_FETCH = 2000;

    private final Connection connection;

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Within a transaction, rows arrive a part at a time, so that a long result is never held whole. */
    public void forEach(String query, Consumer<Row> action, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            bind(statement, Arrays.asList(values));
            statement.setFetchSize(ROWS_PER_FETCH);
            try (ResultSet result = statement.executeQuery()) {
                Row row = new Row(result);
                while (result.next()) {
                    action.accept(row);
                }
            }
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    public <T> List<T> list(String query, Function<Row, T> read, @Nullable Object... values) {
        List<T> list = new ArrayList<>();
        forEach(query, row -> list.add(read.apply(row)), values);
        return list;
    }

    public void execute(String command, @Nullable Object... values) {
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            bind(statement, Arrays.asList(values));
            statement.execute();
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    /** Runs a command once for each list of values, in one round trip. */
    public void batch(String command, List<? extends List<?>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            for (List<?> values : rows) {
                bind(statement, values);
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    /** PostgreSQL cannot store the character U+0000, so it becomes the replacement character. */
    static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }

    private static void bind(PreparedStatement statement, List<?> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value instanceof Instant time) {
                statement.setObject(i + 1, time.atOffset(ZoneOffset.UTC));
            } else if (value instanceof String text) {
                statement.setString(i + 1, storable(text));
            } else {
                statement.setObject(i + 1, value);
            }
        }
    }
}
