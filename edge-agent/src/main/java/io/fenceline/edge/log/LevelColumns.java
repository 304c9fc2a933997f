package io.fenceline.edge.log;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Weighting;
import io.fenceline.acoustics.level.Broadband;
import io.fenceline.edge.log.Label.Statistic;
import io.fenceline.edge.reading.LevelShape;
import io.fenceline.edge.reading.ReadOptions;
import io.fenceline.edge.reading.Shape;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Cells;
import io.fenceline.edge.table.Row;
import io.fenceline.schemas.mqtt.MessageLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's sound levels by what their headings mean, and reads them with the bands unweighted. */
final class LevelColumns implements ValueColumns {
    private static final int OVERLOAD = LevelShape.OVERLOAD;

    /** Loggers write -99, -99.9, -999 or -9999 for a band that has no value. */
    private static final double NO_BAND = -99;

    /** Tells "dB(A)" and "LA" from amperes and degrees Celsius. */
    private static final Pattern DECIBELS = Pattern.compile("db|(?<![a-z])lp?[ac](?![a-z])");

    private final Header header;
    private final List<String> warnings = new ArrayList<>();
    private final LevelShape shape;
    private final int[] columns;
    private final double[] corrections;
    private final Weighting bandWeighting;
    private final boolean zeroIsNoValue;
    private final int pause;

    LevelColumns(Header header, Row data, TimeColumns time, Vendor vendor, ReadOptions options) {
        this.header = header;
        List<Label> labels = new ArrayList<>(header.labels(data));
        IntStream.range(0, labels.size()).filter(time::uses).forEach(column -> labels.set(column, Label.BLANK));
        // Beside columns marked _dt, and in any XL2 log, an unmarked level runs from the start of the measurement.
        boolean marked = labels.stream().anyMatch(Label::perInterval) || (vendor == Vendor.XL2 && !time.hasEnd());
        Predicate<Label> perInterval =
                label -> !marked || label.perInterval() || (label.band() != null && label.statistic() == null);
        BandColumns bands = bands(labels, perInterval);
        shape = new LevelShape(bands == null ? null : bands.range());
        Weighting labelled = bands == null ? null : bands.label().weighting();
        bandWeighting =
                Objects.requireNonNullElse(options.bandWeighting(), Objects.requireNonNullElse(labelled, Weighting.Z));
        columns = new int[shape.width()];
        corrections = new double[shape.width()];
        for (int i = 0; i < OVERLOAD; i++) {
            Broadband level = LevelShape.BROADBAND.get(i);
            columns[i] = header.mapped(level.label()).orElseGet(() -> broadband(level, labels, perInterval));
        }
        columns[OVERLOAD] = header.mapped("overload")
                .orElseGet(() -> header.matching("^(?!oba).*(overload|ovld|ovl\\b|ubersteuer)")
                        .findFirst()
                        .orElse(-1));
        for (int i = LevelShape.FIRST_BAND; bands != null && i < columns.length; i++) {
            Band band = bands.range().get(i - LevelShape.FIRST_BAND);
            columns[i] = bands.columns().getOrDefault(band, -1);
            corrections[i] = -bandWeighting.decibels(band);
        }
        zeroIsNoValue = vendor == Vendor.NVSPL;
        pause = vendor == Vendor.XL2 ? header.matching("^pause$").findFirst().orElse(-1) : -1;
        if (bands == null && columns[LevelShape.LAEQ] < 0) {
            throw new NoLayout((marked
                            ? "its levels run from the start of the measurement; log LAeq_dt or LZeq_dt, or name"
                            : "no column holds LAeq or band levels; name")
                    + " the column with --column LAeq=NAME");
        }
    }

    private @Nullable BandColumns bands(List<Label> labels, Predicate<Label> perInterval) {
        NavigableMap<Band, Integer> byHand = new TreeMap<>();
        for (Band band : Band.values()) {
            header.mapped(band.label()).stream()
                    .filter(column -> column >= 0)
                    .forEach(column -> byHand.put(band, column));
        }
        if (!byHand.isEmpty()) {
            return new BandColumns(Label.BLANK, byHand);
        }
        List<BandColumns> found = BandColumns.find(header, labels, perInterval);
        OptionalInt member = header.mapped("bands");
        if (member.isPresent()) {
            return member.getAsInt() < 0
                    ? null
                    : found.stream()
                            .filter(spectrum -> spectrum.columns().containsValue(member.getAsInt()))
                            .findFirst()
                            .orElseThrow(() -> new NoLayout(header.quoted(member.getAsInt())
                                    + " is in no spectrum of Leq; map each band, as in --column 63=NAME"));
        }
        if (found.size() > 1 && found.get(0).rivals(found.get(1))) {
            warnings.add("two spectra have the same headings; the first is read, and --column bands="
                    + (found.get(1).columns().firstEntry().getValue() + 1) + " takes the other");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private int broadband(Broadband level, List<Label> labels, Predicate<Label> perInterval) {
        List<Integer> found = IntStream.range(0, labels.size())
                .filter(column -> labels.get(column).band() == null && perInterval.test(labels.get(column)))
                .filter(column -> fit(level, labels.get(column)) >= 0)
                .filter(column -> labels.get(column).statistic() != null
                        || DECIBELS.matcher(header.folded(column)).find())
                .boxed()
                .sorted(Comparator.comparing((Integer column) -> fit(level, labels.get(column)))
                        .thenComparing(column -> labels.get(column).width() != null)
                        .thenComparing(column -> labels.get(column).doubt()))
                .toList();
        if (found.isEmpty()) {
            return -1;
        }
        int best = found.get(0);
        Label label = labels.get(best);
        if (level == Broadband.LAEQ && label.weighting() == null) {
            if (labels.stream().anyMatch(other -> other.band() != null)) {
                warnings.add(header.quoted(best)
                        + " names no weighting and is not read; if it is LAeq, give --column LAeq=" + (best + 1));
                return -1;
            }
            warnings.add(header.quoted(best) + " names no weighting, and is taken as LAeq");
        } else if (level == Broadband.LAEQ && found.size() > 1 && label.equals(labels.get(found.get(1)))) {
            warnings.add("columns " + (best + 1) + " and " + (found.get(1) + 1)
                    + " both hold LAeq; the first is read, and --column LAeq=" + (found.get(1) + 1)
                    + " takes the other");
        }
        return best;
    }

    /** 0 for a heading that names the level, more for one that only suggests it, and -1 for any other. */
    private static int fit(Broadband level, Label label) {
        Statistic statistic = label.statistic();
        boolean a = label.weighting() == Weighting.A;
        boolean c = label.weighting() == Weighting.C;
        boolean bare = statistic == null && label.timeWeighting() == ' ';
        return switch (level) {
            case LAEQ -> statistic == Statistic.EQ ? (a ? 0 : label.weighting() == null ? 2 : -1) : bare && a ? 1 : -1;
            case LCEQ -> c && statistic == Statistic.EQ ? 0 : c && bare && label.doubt() == 0 ? 1 : -1;
            case LAFMAX -> a && statistic == Statistic.MAX && label.timeWeighting() == 'f' ? 0 : -1;
            case LASMAX -> a && statistic == Statistic.MAX && label.timeWeighting() == 's' ? 0 : -1;
            case LCPEAK -> c && statistic == Statistic.PEAK ? 0 : -1;
        };
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public IntStream used() {
        return IntStream.range(0, columns.length)
                .filter(i -> i != OVERLOAD && columns[i] >= 0)
                .map(i -> columns[i]);
    }

    @Override
    public float @Nullable [] read(Row row, Understanding report) {
        if (isSet(row.cell(pause))) {
            report.skip("the meter was paused", row.line());
            return null;
        }
        float[] values = shape.blank();
        for (int i = 0; i < OVERLOAD; i++) {
            double level = columns[i] < 0 ? Double.NaN : ValueColumns.number(row, columns[i], report);
            if (level >= MessageLimits.MIN_BROADBAND && level <= MessageLimits.MAX_LEVEL) {
                values[i] = (float) level;
            } else if (level > 0) {
                return outOfRange(row, columns[i], report);
            }
        }
        boolean anyBand = false;
        for (int i = LevelShape.FIRST_BAND; i < columns.length; i++) {
            double level = columns[i] < 0 ? Double.NaN : ValueColumns.number(row, columns[i], report);
            if (level + corrections[i] > MessageLimits.MAX_LEVEL) {
                return outOfRange(row, columns[i], report);
            } else if (level > NO_BAND && (level != 0 || !zeroIsNoValue)) {
                values[i] = (float) Math.max(MessageLimits.MIN_BAND, level + corrections[i]);
                anyBand |= level != 0;
            }
        }
        if (!anyBand) {
            Arrays.fill(values, LevelShape.FIRST_BAND, values.length, Float.NaN);
            if (Float.isNaN(values[LevelShape.LAEQ])) {
                report.skip("no value", row.line());
                return null;
            }
        }
        values[OVERLOAD] = isSet(row.cell(columns[OVERLOAD])) ? 1 : 0;
        return values;
    }

    private static float @Nullable [] outOfRange(Row row, int column, Understanding report) {
        report.skip("a level outside 5 to 160 dB", () -> "line " + row.line() + ", " + Cells.quote(row.cell(column)));
        return null;
    }

    private static boolean isSet(String mark) {
        return !mark.isEmpty()
                && Cells.truth(mark)
                        .orElseGet(() -> mark.equals("*") || !(Cells.isNoValue(mark) || mark.equalsIgnoreCase("ok")));
    }

    @Override
    public String describe() {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i <= OVERLOAD; i++) {
            if (columns[i] >= 0) {
                parts.add((i == OVERLOAD
                                ? "overload"
                                : LevelShape.BROADBAND.get(i).label()) + " from " + header.quoted(columns[i]));
            }
        }
        BandRange bands = shape.bands();
        if (bands != null) {
            parts.add(bands.count() + (bands.width() == Bandwidth.OCTAVE ? " octaves" : " thirds") + " of "
                    + bands.first().label() + " to "
                    + bands.last().label() + " Hz from " + header.quoted(columns[LevelShape.FIRST_BAND]) + " on"
                    + (bandWeighting == Weighting.Z ? "" : ", with their " + bandWeighting + "-weighting taken off"));
        }
        return String.join(", ", parts);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
