package io.fenceline.console.history;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The monthly partitions of the large tables. */
public final class Months {
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 9999;

    private final Database database;
    private final Set<YearMonth> present = ConcurrentHashMap.newKeySet();

    Months(Database database) {
        this.database = database;
    }

    /** Makes sure that rows of this time have somewhere to go. */
    void add(Instant time) {
        YearMonth month = YearMonth.from(time.atOffset(ZoneOffset.UTC));
        if (month.getYear() < FIRST_YEAR || month.getYear() > LAST_YEAR) {
            throw new IllegalArgumentException(time + " is not a time of measurement");
        }
        if (!present.contains(month)) {
            database.run(sql -> sql.execute("SELECT add_month(?)", time));
            present.add(month);
        }
    }

    /** Deletes every month that ended by this time, and returns the names of the partitions. */
    public List<String> dropBefore(Instant cutoff) {
        return database.list("SELECT drop_months_before(?) AS name", row -> row.text("name"), cutoff);
    }
}
