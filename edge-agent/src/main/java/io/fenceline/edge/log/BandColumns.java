package io.fenceline.edge.log;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Weighting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of one spectrum of equivalent levels. */
record BandColumns(Label label, NavigableMap<Band, Integer> columns) {
    /** Fewer numbers than this in a header are more likely markers or channels, unless they say "Hz". */
    private static final int FEWEST_BARE = 3;

    /** Every spectrum of Leq in a header, the most useful first. */
    static List<BandColumns> find(Header header, List<Label> labels, Predicate<Label> perInterval) {
        Map<Label, List<Integer>> groups = new LinkedHashMap<>();
        for (int column = 0; column < labels.size(); column++) {
            Label label = labels.get(column);
            boolean equivalent = label.statistic() == Label.Statistic.EQ
                    || (label.statistic() == null && label.timeWeighting() == ' ');
            if (label.band() != null && equivalent && perInterval.test(label)) {
                groups.computeIfAbsent(label.withoutBand(), key -> new ArrayList<>())
                        .add(column);
            }
        }
        List<BandColumns> found = new ArrayList<>();
        groups.forEach((label, columns) -> found.addAll(split(label, withoutStrays(columns, labels), labels)));
        found.removeIf(spectrum -> !spectrum.isCredible(header));
        found.sort(Comparator.comparing((BandColumns spectrum) -> spectrum.label.statistic() == null)
                .thenComparing(
                        spectrum -> spectrum.label.weighting() != null && spectrum.label.weighting() != Weighting.Z)
                .thenComparing(spectrum -> -spectrum.columns.size()));
        return found;
    }

    /** Leaves out a column such as "Sensor 10", which has an unknown word and no neighbouring band. */
    private static List<Integer> withoutStrays(List<Integer> columns, List<Label> labels) {
        Set<Integer> indices =
                columns.stream().map(column -> index(labels.get(column))).collect(Collectors.toSet());
        return columns.stream()
                .filter(column -> labels.get(column).doubt() == 0
                        || IntStream.of(-3, -1, 1, 3)
                                .anyMatch(step -> indices.contains(index(labels.get(column)) + step)))
                .toList();
    }

    private static int index(Label label) {
        return Objects.requireNonNull(label.band()).index();
    }

    /** Under like headings, a second spectrum begins where the frequencies turn round. */
    private static List<BandColumns> split(Label label, List<Integer> columns, List<Label> labels) {
        List<Band> bands = columns.stream()
                .map(column -> Objects.requireNonNull(labels.get(column).band()))
                .toList();
        boolean several = new HashSet<>(bands).size() < bands.size();
        int direction = several ? Integer.signum(bands.get(1).compareTo(bands.get(0))) : 0;
        List<BandColumns> spectra = new ArrayList<>();
        for (int i = 0; i < bands.size(); i++) {
            if (i == 0 || (direction != 0 && Integer.signum(bands.get(i).compareTo(bands.get(i - 1))) != direction)) {
                spectra.add(new BandColumns(label, new TreeMap<>()));
            }
            spectra.get(spectra.size() - 1).columns.putIfAbsent(bands.get(i), columns.get(i));
        }
        return spectra;
    }

    private boolean isCredible(Header header) {
        return columns.values().stream()
                        .anyMatch(column -> header.folded(column).contains("hz"))
                || label.width() != null
                || (columns.size() >= FEWEST_BARE && 2 * columns.size() > range().count());
    }

    /** From the lowest band to the highest; any that the file lacks between them are gaps. */
    BandRange range() {
        boolean octaves =
                label.width() != Bandwidth.THIRD && columns.keySet().stream().allMatch(Band::isOctaveCentre);
        return BandRange.between(octaves ? Bandwidth.OCTAVE : Bandwidth.THIRD, columns.firstKey(), columns.lastKey());
    }

    boolean rivals(BandColumns other) {
        return label.equals(other.label) && columns.keySet().equals(other.columns.keySet());
    }
}
