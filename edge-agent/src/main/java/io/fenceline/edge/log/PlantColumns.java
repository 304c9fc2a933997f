package io.fenceline.edge.log;

import io.fenceline.edge.reading.PlantShape;
import io.fenceline.edge.reading.Shape;
import io.fenceline.edge.reading.Understanding;
import io.fenceline.edge.table.Cells;
import io.fenceline.edge.table.Row;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds whether a unit runs, and its load in MW. */
final class PlantColumns implements ValueColumns {
    private static final Set<String> RUNNING = Set.of("running", "run", "online", "started", "start", "starting");
    private static final Set<String> STOPPED = Set.of("stopped", "stop", "offline", "standby", "shutdown", "tripped");

    private final Header header;
    private final int running;
    private final int load;
    private final double megawatts;

    PlantColumns(Header header, TimeColumns time) {
        this.header = header;
        running = find("running", "running|state|status|online|on[/_ ]?off", time);
        load = find("load", "load|power|output|(?<![a-z])[mk]w(?![a-z])", time);
        megawatts = header.folded(load).contains("kw") ? 0.001 : 1;
        if (running < 0 && load < 0) {
            throw new NoLayout("no column says whether the unit runs; name it with --column running=NAME");
        }
    }

    private int find(String key, String pattern, TimeColumns time) {
        return header.mapped(key).orElseGet(() -> {
            int[] found = header.matching(pattern)
                    .filter(column -> !time.uses(column))
                    .toArray();
            if (found.length > 1) {
                throw new NoLayout(header.quoted(found[0]) + " and " + header.quoted(found[1]) + " could both be " + key
                        + "; choose with --column " + key + "=NAME");
            }
            return found.length == 0 ? -1 : found[0];
        });
    }

    @Override
    public Shape shape() {
        return new PlantShape();
    }

    @Override
    public IntStream used() {
        return IntStream.of(running, load).filter(column -> column >= 0);
    }

    @Override
    public float @Nullable [] read(Row row, Understanding report) {
        double power = ValueColumns.number(row, load, report) * megawatts;
        String word = Cells.fold(row.cell(running));
        Optional<Boolean> runs = running < 0
                ? Optional.of(power > 0).filter(known -> !Double.isNaN(power))
                : RUNNING.contains(word) || STOPPED.contains(word)
                        ? Optional.of(RUNNING.contains(word))
                        : Cells.truth(word);
        if (runs.isEmpty()) {
            report.skip(
                    "a state that is neither running nor stopped",
                    () -> "line " + row.line() + ", " + Cells.quote(word));
            return null;
        }
        return new float[] {runs.get() ? 1 : 0, Math.abs(power) < Float.MAX_VALUE ? (float) power : Float.NaN};
    }

    @Override
    public String describe() {
        return (running < 0 ? "" : "running from " + header.quoted(running))
                + (running < 0 || load < 0 ? "" : ", ")
                + (load < 0 ? "" : "load from " + header.quoted(load));
    }

    @Override
    public List<String> warnings() {
        return running < 0
                ? List.of("no column says whether the unit runs, so any load above 0 counts as running")
                : List.of();
    }
}
