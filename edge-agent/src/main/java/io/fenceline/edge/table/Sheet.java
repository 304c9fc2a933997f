package io.fenceline.edge.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** A table that can be read any number of times, without being held in memory. */
public interface Sheet {
    /** The sheet's name in its workbook; empty for a text file. */
    String name();

    /** Whether commas separate the cells, so that an unquoted decimal comma would shift the columns. */
    boolean commaSeparated();

    /** Gives each row that is not blank to the reader, until that returns false. */
    void read(Predicate<Row> reader);

    /** The sheets of an xlsx workbook, or the one of a text file. The content decides, not the name. */
    static List<Sheet> of(Path file) {
        byte[] head = Inputs.head(file, TextFormat.SAMPLE_BYTES);
        if (Workbook.isZip(head)) {
            return Workbook.sheets(file);
        }
        TextFormat format = TextFormat.detect(file.toString(), head);
        return List.of(new TextSheet(file.toString(), format, () -> Files.newInputStream(file)));
    }

    /** Whether a file that starts with these bytes is a workbook, which can only be read once it is complete. */
    static boolean isWorkbook(byte[] head) {
        return Workbook.isZip(head);
    }
}
