package io.fenceline.edge.log;

import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Cells;
import io.fenceline.edge.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a log's rows apart: titles, headers, data and footers. A header may come again, with other columns. */
final class RowScanner {
    private static final int MAX_HEADER_ROWS = 12;
    private static final int MAX_ROWS_BEFORE_TABLE = 5000;
    private static final Pattern FOOTER = Pattern.compile("whole log|^\\W*(?:overall|summary|totals?|statistics)\\b");

    private final ReadOptions options;
    private final Understanding report;
    private final Listener listener;
    private final StampReader stamps = new StampReader();
    private final List<Row> above = new ArrayList<>();
    private Preamble preamble = new Preamble();
    private @Nullable Layout layout;
    private @Nullable Layout latest;
    private @Nullable Row bandRow;
    private String failure = "";
    private int failureWidth = -1;
    private long rows;
    private long firstNumbers;

    /** Takes the rows of data. */
    interface Listener {
        void row(Layout layout, Row row, Stamp stamp);
    }

    RowScanner(ReadOptions options, Understanding report, Listener listener) {
        this.options = options;
        this.report = report;
        this.listener = listener;
    }

    /** Returns false once it is plain that no table will come. */
    boolean accept(Row row) {
        rows++;
        Stamp stamp = layout == null ? null : layout.time().stamp(row);
        if (stamp == null && !looksLikeData(row)) {
            hold(row);
            return latest != null || rows < MAX_ROWS_BEFORE_TABLE;
        }
        if (!above.isEmpty() || latest == null) {
            resolve(row);
            stamp = layout == null ? null : layout.time().stamp(row);
        }
        if (layout != null && stamp != null) {
            listener.row(layout, row, stamp);
        } else {
            preamble.note(row);
            skip(row);
        }
        return latest != null || rows < MAX_ROWS_BEFORE_TABLE;
    }

    private boolean looksLikeData(Row row) {
        for (int column = 0; column < row.width(); column++) {
            String cell = row.cell(column);
            if (stamps.text(cell) != null) {
                return true;
            }
            for (int i = 0; i < above.size() && stamps.any(cell) != null; i++) {
                if (Header.isTimeWord(above.get(i).cell(column))) {
                    return true;
                }
            }
        }
        return options.columns().containsKey("time") && row.cells().stream().anyMatch(cell -> stamps.any(cell) != null);
    }

    private void hold(Row row) {
        if (latest == null
                && firstNumbers == 0
                && row.width() > 1
                && row.filled().stream().anyMatch(cell -> cell.matches("\\d+[.,]\\d+"))) {
            firstNumbers = row.line();
        }
        List<Row> asLog = bandRow == null || latest != null ? List.of() : preamble.asLog(bandRow, row);
        if (!asLog.isEmpty()) {
            above.clear();
            above.add(asLog.get(0));
            accept(asLog.get(1));
            layout = null;
            return;
        }
        bandRow = Cells.fold(row.cell(row.firstFilled())).startsWith("band [hz]") ? row : bandRow;
        preamble.note(row);
        above.add(row);
        if (above.size() > MAX_HEADER_ROWS) {
            skip(above.remove(0));
        }
    }

    private void resolve(Row data) {
        Header header = Header.above(data, above, options);
        boolean repeated = latest != null && !header.isEmpty() && header.text().equals(latest.signature());
        if (latest == null || repeated || header.namesTime()) {
            try {
                layout = new Layout(header, data, preamble, options);
                if (latest != null) {
                    above.forEach(row -> report.skip("a repeated header", row.line()));
                }
                latest = layout;
                preamble = preamble.next();
                above.clear();
            } catch (NoLayout e) {
                boolean anotherTable = header.namesTime() && header.width() > 1;
                layout = anotherTable ? null : layout;
                if (header.width() > failureWidth) {
                    failureWidth = header.width();
                    failure = "line " + data.line() + ": " + e.getMessage()
                            + (header.isEmpty() ? "" : ". The columns are " + header.listing());
                }
            }
        } else if (above.stream()
                .anyMatch(row -> row.filled().size() == 1
                        && FOOTER.matcher(Cells.fold(row.filled().get(0))).find())) {
            layout = null;
        }
        finish();
    }

    /** Accounts for the rows that no data has followed. */
    void finish() {
        above.forEach(this::skip);
        above.clear();
    }

    private void skip(Row row) {
        if (layout != null && layout.hasValues(row)) {
            Layout table = layout;
            report.skip(
                    "no readable time",
                    () -> "line " + row.line() + ", " + table.time().written(row));
        } else if (latest != null) {
            report.skip("a note, a footer or another table", row.line());
        }
    }

    /** Why no table was found. */
    String failure() {
        if (!failure.isEmpty()) {
            return failure;
        }
        return firstNumbers > 0
                ? "line " + firstNumbers
                        + ": no cell holds a date and time that can be read, such as 2026-05-14 09:30:00"
                : "there are no rows of data, with a time and levels, below a header";
    }
}
