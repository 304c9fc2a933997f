package io.fenceline.console.history;

import com.zaxxer.hikari.HikariDataSource;
import io.fenceline.schemas.InputException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The history database: a pool of connections, and the migrations that bring it up to date. */
public final class Database implements AutoCloseable {
    public static final String READER = "fenceline_reader";

    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final String STORE = "fenceline_store";

    private final DatabaseAccess access;
    private final HikariDataSource pool = new HikariDataSource();
    private volatile boolean migrated;

    /** Connects only when it is first used. */
    public Database(DatabaseAccess access) {
        this.access = access;
        pool.setPoolName("history");
        pool.setJdbcUrl(access.url());
        pool.setUsername(access.user());
        pool.setPassword(access.password());
        pool.setMaximumPoolSize(10);
        pool.setMinimumIdle(2);
        pool.setConnectionTimeout(5000);
        pool.setValidationTimeout(2000);
        // A plan made for one range of time would visit every partition for the next.
        pool.setConnectionInitSql(
                "SET search_path = " + STORE + "; SET plan_cache_mode = force_custom_plan; SET jit = off");
        pool.addDataSourceProperty("ApplicationName", "fenceline");
        pool.addDataSourceProperty("reWriteBatchedInserts", "true");
        pool.addDataSourceProperty("stringtype", "unspecified");
        pool.addDataSourceProperty("prepareThreshold", "1");
        pool.addDataSourceProperty("socketTimeout", "300");
        pool.addDataSourceProperty("logServerErrorDetail", "false");
    }

    /** Waits for the database to answer, then creates or upgrades its tables. */
    public void migrate(Duration patience) throws InterruptedException {
        awaitConnection(patience);
        try {
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(pool)
                    .schemas(STORE)
                    .locations("classpath:io/fenceline/console/history")
                    .placeholderReplacement(false)
                    .failOnMissingLocations(true)
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            throw new IllegalStateException("the tables in " + access + " could not be set up: " + e.getMessage(), e);
        }
        migrated = true;
    }

    private void awaitConnection(Duration patience) throws InterruptedException {
        long started = System.nanoTime();
        for (int attempt = 0; ; attempt++) {
            try {
                run(sql -> sql.execute("SELECT 1"));
                return;
            } catch (DatabaseException e) {
                if (e.blamesLogin()
                        || Duration.ofNanos(System.nanoTime() - started).compareTo(patience) >= 0) {
                    throw new InputException("--db: " + access + ": " + e.getMessage(), e);
                }
                if (attempt % 15 == 0) {
                    LOG.warn("Waiting for PostgreSQL at {}: {}", access, e.getMessage());
                }
                Thread.sleep(1000);
            }
        }
    }

    /** Lets the read-only role log in with this password. */
    public void admitReader(String password) {
        run(sql -> sql.list(
                        "SELECT format('ALTER ROLE " + READER + " LOGIN PASSWORD %L', ?::text) AS command",
                        row -> row.text("command"),
                        password)
                .forEach(sql::execute));
    }

    /** Whether a query would be answered now. */
    public boolean isReachable() {
        if (!migrated) {
            return false;
        }
        try (Connection connection = pool.getConnection()) {
            return connection.isValid(2);
        } catch (SQLException e) {
            return false;
        }
    }

    public <T> List<T> list(String query, Function<Row, T> read, @Nullable Object... values) {
        try (Connection connection = pool.getConnection()) {
            return new Sql(connection).list(query, read, values);
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    public <T> Optional<T> first(String query, Function<Row, T> read, @Nullable Object... values) {
        return list(query, read, values).stream().findFirst();
    }

    /** Does the work in one transaction. */
    public void run(Consumer<Sql> work) {
        try (Connection connection = pool.getConnection()) {
            // The pool rolls back what was not committed.
            connection.setAutoCommit(false);
            work.accept(new Sql(connection));
            connection.commit();
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
