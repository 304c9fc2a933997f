package io.fenceline.edge.log;

import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.ReadOptions.Stamps;
import io.fenceline.edge.table.Cells;
import io.fenceline.edge.table.Row;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One table of a log: where its times and values are, and what stood above it. */
final class Layout {
    private static final Pattern STOP = Pattern.compile("stop.*|pause.*|end");
    private static final Pattern SUMMARY =
            Pattern.compile("(?:grand )?totals?|overall|summary|sum|average|mean|gesamt|summe");

    private final Header header;
    private final Preamble preamble;
    private final Vendor vendor;
    private final TimeColumns time;
    private final ValueColumns values;
    private final String signature;
    private final int recordType;
    private final int lastUsed;

    /** What a row is. */
    enum Role {
        SAMPLE,
        /** Marks the end of the sample before it. */
        STOP,
        EVENT,
        SUMMARY
    }

    /** Throws {@link NoLayout} if this header and first row are not those of a log. */
    Layout(Header header, Row data, Preamble preamble, ReadOptions options) {
        this.header = header;
        this.preamble = preamble;
        signature = header.text();
        vendor = Vendor.of(preamble.text() + signature);
        time = new TimeColumns(header, data);
        values = ValueColumns.of(header, data, time, vendor, options);
        recordType = header.matching("^record type").findFirst().orElse(-1);
        lastUsed = values.used().max().orElse(0);
    }

    Role role(Row row) {
        String first = row.cell(row.firstFilled());
        if (Character.isLetter(first.charAt(0))
                && SUMMARY.matcher(Cells.fold(first)).matches()) {
            return Role.SUMMARY;
        }
        String type = Cells.fold(row.cell(recordType));
        if (type.isEmpty()) {
            return Role.SAMPLE;
        } else if (STOP.matcher(type).matches()) {
            return Role.STOP;
        }
        return hasValues(row) && !type.startsWith("calibration") ? Role.SAMPLE : Role.EVENT;
    }

    boolean hasValues(Row row) {
        return values.used().anyMatch(column -> !Double.isNaN(Cells.number(row.cell(column))));
    }

    /** Whether the row ends before the last column that is read. */
    boolean isShort(Row row) {
        return row.width() <= lastUsed;
    }

    /** Whether the row has numbers beyond the header, and none with a point: commas have split its decimals. */
    boolean isSplit(Row row) {
        return row.width() > header.width()
                && !header.isEmpty()
                && !Double.isNaN(Cells.number(row.cell(header.width())))
                && values.used().noneMatch(column -> row.cell(column).contains("."));
    }

    /** A column of names in which two rows differ, such as that of a station. */
    Optional<String> nameThatDiffers(Row one, Row other) {
        return IntStream.range(0, header.width())
                .filter(column -> !time.uses(column) && !one.cell(column).equals(other.cell(column)))
                .filter(column -> header.folded(column)
                                .matches(".*(?:station|monitor|sensor|device|serial|site|location|position|channel).*")
                        || (column != recordType
                                && one.cell(column).matches("\\p{L}.*")
                                && other.cell(column).matches("\\p{L}.*")))
                .mapToObj(header::quoted)
                .findFirst();
    }

    Stamps stamps(ReadOptions options) {
        return Objects.requireNonNullElse(options.stamps(), time.marks().orElse(vendor.stamps()));
    }

    /** The zone that the heading of the time, or a line above, states. */
    @Nullable
    ZoneId zone() {
        Matcher stated =
                Pattern.compile("(?<![a-z])(?:utc|gmt)(?: ?[+-][\\d:]+)?").matcher(time.heading());
        return stated.find() ? new StampReader().offset(stated.group()) : preamble.zone();
    }

    /** Equal for tables with the same columns. */
    String signature() {
        return signature;
    }

    Preamble preamble() {
        return preamble;
    }

    Vendor vendor() {
        return vendor;
    }

    TimeColumns time() {
        return time;
    }

    ValueColumns values() {
        return values;
    }
}
