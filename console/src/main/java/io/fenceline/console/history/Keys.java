package io.fenceline.console.history;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The numbers that stand for rows of names in a table of keys. They never change, so they are remembered. */
final class Keys {
    private final Database database;
    private final String select;
    private final String insert;
    private final Map<List<?>, Integer> known = new ConcurrentHashMap<>();

    Keys(Database database, String table, List<String> columns) {
        String names = "(" + String.join(", ", columns) + ")";
        String values = "(?" + ", ?".repeat(columns.size() - 1) + ")";
        this.database = database;
        this.select = "SELECT key FROM " + table + " WHERE " + names + " = " + values;
        this.insert = "INSERT INTO " + table + names + " VALUES " + values + " ON CONFLICT DO NOTHING";
    }

    /** A new key is committed at once, so that it outlives a batch that is rolled back. */
    int of(List<?> names) {
        Integer key = known.get(names);
        if (key == null) {
            database.run(sql -> sql.execute(insert, names.toArray()));
            key = database.first(select, row -> row.integer("key"), names.toArray())
                    .orElseThrow();
            known.put(names, key);
        }
        return key;
    }
}
