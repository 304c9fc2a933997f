package io.fenceline.edge.table;

import java.util.List;

/** One row of a table, with its cells trimmed. {@code line} counts from 1, as an editor or a spreadsheet does. */
public record Row(long line, List<String> cells) {
    /** The cell in this column, counted from 0; empty where the row has none. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public int width() {
        return cells.size();
    }

    /** The first column that holds something, or -1 in a blank row. */
    public int firstFilled() {
        for (int column = 0; column < cells.size(); column++) {
            if (!cells.get(column).isEmpty()) {
                return column;
            }
        }
        return -1;
    }

    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Takes off spaces of every kind, control characters, and the byte-order marks that joined files leave. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isPadding(cell.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
