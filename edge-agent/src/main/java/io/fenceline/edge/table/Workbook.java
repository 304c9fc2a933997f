package io.fenceline.edge.table;

import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx file. Dates come out as ISO 8601 text, whatever the workbook's date system. */
record Workbook(Path file, int index, String name) implements Sheet {
    private static final long MAX_EXPANDED = 2L << 30;
    private static final int MAX_RATIO = 200;
    private static final int MAX_ROW_BYTES = 2 << 20;
    private static final int MAX_SHEETS = 200;
    private static final long MILLIS_A_DAY = 86_400_000;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|general");
    private static final Pattern DATE_CODE = Pattern.compile("[ydhs]");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    static boolean isZip(byte[] head) {
        return head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] == 3 && head[3] == 4;
    }

    static List<Sheet> sheets(Path file) {
        try {
            checkExpansion(file);
            try (ReadableWorkbook book = open(file)) {
                List<Sheet> sheets = book.getSheets()
                        .<Sheet>map(sheet -> new Workbook(file, sheet.getIndex(), String.valueOf(sheet.getName())))
                        .toList();
                if (sheets.size() > MAX_SHEETS) {
                    throw tooLarge(file, "it has more than " + MAX_SHEETS + " sheets");
                }
                return sheets;
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    }

    /** Unpacks everything once, keeping nothing, because the sizes that a zip file states can be false. */
    private static void checkExpansion(Path file) throws IOException {
        long left = Math.min(MAX_EXPANDED, (16 << 20) + MAX_RATIO * Files.size(file));
        // Sheets are streamed; every other part, the shared texts above all, is held in memory.
        long heldLeft = Runtime.getRuntime().maxMemory() / 8;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                boolean streamed = entry.getName().matches("(?i).*(worksheets/[^/]*\\.xml|media/.*|calcChain\\.xml)");
                boolean sheet = streamed && entry.getName().contains("worksheets/");
                try (InputStream in = zip.getInputStream(entry)) {
                    long size = measure(file, in, streamed ? left : Math.min(left, heldLeft), sheet);
                    left -= size;
                    heldLeft -= streamed ? 0 : size;
                }
            }
        }
    }

    private static long measure(Path file, InputStream in, long most, boolean sheet) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        long sinceRow = 0;
        long recent = 0;
        int columnLetters = -1;
        for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
            size += read;
            if (size > most) {
                throw tooLarge(file, "it expands too far when unpacked");
            }
            for (int i = 0; sheet && i < read; i++) {
                int b = buffer[i] & 0xFF;
                recent = recent << 8 | b;
                sinceRow = (int) recent == ('r' << 24 | 'o' << 16 | 'w' << 8 | '>') ? 0 : sinceRow + 1;
                boolean address = (recent >> 8 & 0xFFFFFF) == (' ' << 16 | 'r' << 8 | '=');
                columnLetters = address ? 0 : columnLetters >= 0 && Character.isLetter(b) ? columnLetters + 1 : -1;
                if (sinceRow > MAX_ROW_BYTES || columnLetters > 3) {
                    throw tooLarge(file, "it has a row of more than 2 MiB, or too many columns");
                }
            }
        }
        return size;
    }

    private static InputException tooLarge(Path file, String why) {
        return new InputException(file + ": the workbook is refused because " + why + "; save the sheet as CSV");
    }

    private static InputException damaged(Path file, Exception cause) {
        return new InputException(
                file + ": not a readable xlsx workbook; unpack it, or save it again as xlsx or CSV", cause);
    }

    @Override
    public boolean commaSeparated() {
        return false;
    }

    @Override
    public void read(Predicate<Row> reader) {
        boolean inReader = false;
        try (ReadableWorkbook book = open(file);
                Stream<org.dhatim.fastexcel.reader.Row> rows =
                        book.getSheet(index).orElseThrow().openStream()) {
            LocalDateTime epoch =
                    (book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
            Map<String, Boolean> dateFormats = new HashMap<>();
            Iterator<org.dhatim.fastexcel.reader.Row> source = rows.iterator();
            boolean more = true;
            while (more && source.hasNext()) {
                org.dhatim.fastexcel.reader.Row next = source.next();
                Row row = new Row(
                        next.getRowNum(),
                        next.stream()
                                .map(cell -> text(cell, epoch, dateFormats))
                                .toList());
                inReader = true;
                more = row.firstFilled() < 0 || reader.test(row);
                inReader = false;
            }
        } catch (IOException e) {
            throw damaged(file, e);
        } catch (RuntimeException e) {
            throw inReader ? e : damaged(file, e);
        }
    }

    private static String text(@Nullable Cell cell, LocalDateTime epoch, Map<String, Boolean> dateFormats) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof Number number && isDate(cell, dateFormats)) {
            double days = number.doubleValue();
            if (days >= 0 && days < 100_000) {
                LocalDateTime time = epoch.plus(Duration.ofMillis(Math.round(days * MILLIS_A_DAY)));
                return (days < 1 ? "" : time.toLocalDate() + " ") + TIME.format(time);
            }
        }
        Object value = cell.getValue() != null ? cell.getValue() : cell.getRawValue();
        return value == null ? "" : Row.trim(value.toString());
    }

    private static boolean isDate(Cell cell, Map<String, Boolean> known) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)) {
            return true;
        }
        return known.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                format -> DATE_CODE
                        .matcher(LITERALS.matcher(format.toLowerCase(Locale.ROOT))
                                .replaceAll(""))
                        .find());
    }
}
