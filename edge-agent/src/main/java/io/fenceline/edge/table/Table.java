package io.fenceline.edge.table;

import io.fenceline.schemas.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A small table with named columns, such as a survey sheet, held whole. It is found below any titles and on any
 * sheet, and its names match in any letter case, with any punctuation, and with a unit in brackets.
 */
public final class Table {
    private static final int MAX_ROWS = 100_000;
    private static final int MAX_TITLE_ROWS = 200;
    private static final Pattern BRACKETS = Pattern.compile("\\([^)]*\\)|\\[[^]]*]");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SPACED = Pattern.compile("[1-9]\\d{0,2}(\\h\\d{3})+([.,]\\d+)?");
    private static final Pattern SUMMARY = Pattern.compile("(totals?|sum|average|mean):?");

    private final String file;
    private final Map<String, Integer> columns = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final List<String> required;
    private @Nullable Row header;
    private List<String> missing;

    private Table(String file, List<String> required) {
        this.file = file;
        this.required = required;
        missing = required;
    }

    /** The first table in the file whose header has all of these columns. */
    public static Table read(Path file, String... required) {
        Table nearest = search(file, List.of(required));
        if (nearest.header == null) {
            throw new InputException(file + ": no header with the columns " + String.join(", ", required)
                    + "; missing: " + String.join(", ", nearest.missing));
        }
        return nearest;
    }

    /** The same, for a file that may be something else: none when it has no such header. */
    public static Optional<Table> find(Path file, String... required) {
        return Optional.of(search(file, List.of(required))).filter(table -> table.header != null);
    }

    /** The table, or failing that the attempt that lacked the fewest columns. */
    private static Table search(Path file, List<String> required) {
        Table nearest = new Table(file.toString(), required);
        for (Sheet sheet : Sheet.of(file)) {
            Table table =
                    new Table(file + (sheet.name().isEmpty() ? "" : ", sheet " + Cells.quote(sheet.name())), required);
            sheet.read(row -> table.take(row, sheet.commaSeparated()));
            if (table.header != null) {
                if (table.entries.isEmpty()) {
                    throw new InputException(table.file + ": there are no rows below the header");
                }
                return table;
            }
            nearest = table.missing.size() < nearest.missing.size() ? table : nearest;
        }
        return nearest;
    }

    private boolean take(Row row, boolean commaSeparated) {
        if (header == null) {
            tryAsHeader(row);
            return header != null || row.line() < MAX_TITLE_ROWS;
        }
        if (row.filled().equals(header.filled()) || row.cell(0).startsWith("```") || isUnits(row) || isSummary(row)) {
            return true;
        }
        Entry entry = new Entry(row);
        for (int column = header.width(); commaSeparated && column < row.width(); column++) {
            if (!Double.isNaN(Cells.number(row.cell(column)))) {
                throw entry.fault("more cells than the header has; put numbers with a decimal comma in quotes");
            }
        }
        if (entries.size() == MAX_ROWS) {
            throw entry.fault("more than " + MAX_ROWS + " rows");
        }
        return entries.add(entry);
    }

    /** A spreadsheet's own total is no reading. */
    private static boolean isSummary(Row row) {
        return SUMMARY.matcher(Cells.fold(row.cell(row.firstFilled()))).matches();
    }

    private boolean isUnits(Row row) {
        return entries.isEmpty()
                && row.filled().stream()
                        .allMatch(cell -> Cells.fold(cell).matches("[(\\[].*[)\\]]|db.{0,4}|hz|ft|m|h|s|hours|-"));
    }

    private void tryAsHeader(Row row) {
        columns.clear();
        Set<String> twice = new HashSet<>();
        for (int column = 0; column < row.width(); column++) {
            if (columns.putIfAbsent(key(row.cell(column)), column) != null) {
                twice.add(key(row.cell(column)));
            }
        }
        for (int column = 0; column < row.width(); column++) {
            columns.putIfAbsent(key(BRACKETS.matcher(row.cell(column)).replaceAll("")), column);
        }
        List<String> absent = required.stream().filter(name -> !has(name)).toList();
        missing = absent.size() < missing.size() ? absent : missing;
        if (absent.isEmpty()) {
            header = row;
            required.stream()
                    .filter(name -> twice.contains(key(name)))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new Entry(row).fault("two columns are named " + name);
                    });
        }
    }

    private static String key(String name) {
        return PUNCTUATION.matcher(Cells.fold(name)).replaceAll("");
    }

    public boolean has(String column) {
        return columns.containsKey(key(column));
    }

    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** One row below the header. Its errors name the file, the line and the column. */
    public final class Entry {
        private final Row row;

        private Entry(Row row) {
            this.row = row;
        }

        public long line() {
            return row.line();
        }

        /** Empty where the cell is, or the table has no such column. */
        public String text(String column) {
            return row.cell(columns.getOrDefault(key(column), -1));
        }

        /** Empty for an empty cell or a mark for "no value"; any other text is an error. */
        public OptionalDouble optionalNumber(String column) {
            String cell = text(column);
            if (Cells.isNoValue(cell)) {
                return OptionalDouble.empty();
            }
            if (GROUPED.matcher(cell).matches() && hasDecimals(cell.contains(",") ? "\\." : ",")) {
                throw thousandsFault(column);
            }
            double number = Cells.number(SPACED.matcher(cell).matches() ? cell.replaceAll("\\h", "") : cell);
            if (Double.isNaN(number)) {
                throw fault(column + " is " + Cells.quote(cell) + ", not a number");
            }
            return OptionalDouble.of(number);
        }

        /** Refuses a cell such as 3,400 where nothing else in the row shows that a comma is a decimal mark. */
        public void requireNoThousands(String column) {
            String cell = text(column);
            if (GROUPED.matcher(cell).matches() && cell.contains(",") && !hasDecimals(",")) {
                throw thousandsFault(column);
            }
        }

        private boolean hasDecimals(String mark) {
            return row.cells().stream()
                    .anyMatch(cell -> cell.matches("-?\\d+" + mark + "\\d+")
                            && !GROUPED.matcher(cell).matches());
        }

        private InputException thousandsFault(String column) {
            String cell = text(column);
            return fault(column + " is " + Cells.quote(cell) + ", which may be a thousand times more; leave the "
                    + (cell.contains(",") ? "comma" : "point") + " out");
        }

        public double number(String column) {
            return optionalNumber(column).orElseThrow(() -> fault(column + " has no value"));
        }

        /** Empty for an empty cell; anything but a yes or a no is an error. */
        public Optional<Boolean> truth(String column) {
            String cell = text(column);
            Optional<Boolean> truth = Cells.truth(cell);
            if (truth.isEmpty() && !Cells.isNoValue(cell)) {
                throw fault(column + " is " + Cells.quote(cell) + ", not yes or no");
            }
            return truth;
        }

        public InputException fault(String what) {
            return new InputException(file + ", line " + row.line() + ": " + what);
        }
    }
}
