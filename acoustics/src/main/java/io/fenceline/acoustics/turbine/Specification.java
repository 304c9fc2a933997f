package io.fenceline.acoustics.turbine;

import io.fenceline.acoustics.farfield.PlantLevel;
import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Quantity;
import io.fenceline.acoustics.survey.Ruling;
import io.fenceline.acoustics.verdict.Limit;
import io.fenceline.acoustics.verdict.SiteValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a contract allows over a set of positions (ASME B133.8, 2-2, 2-4), and the comparison with it (3-10).
 *
 * @param limits A and C levels for procedure A, octaves for procedure B
 * @param tolerance agreed decibels added to each limit (3-9.3)
 * @param at400Feet false where the limits hold at the positions themselves
 */
public record Specification(Map<Quantity, Double> limits, Limit.Across across, double tolerance, boolean at400Feet) {
    /** One limit beside its level. */
    public record Comparison(Quantity quantity, Bounds level, double max, Ruling ruling) {}

    /** A position with no result leaves no upper bound, so the plant can fail without it but cannot pass. */
    public Bounds level(Quantity quantity, Limit.Across joined, List<TestPosition> positions) {
        return positions.isEmpty()
                ? Bounds.UNKNOWN
                : SiteValue.of(joined, bounds(quantity, positions), bounds(Quantity.LAEQ, positions));
    }

    private List<Bounds> bounds(Quantity quantity, List<TestPosition> positions) {
        return positions.stream()
                .map(position -> position.plant(quantity, at400Feet)
                        .map(PlantLevel::bounds)
                        .orElse(Bounds.UNKNOWN))
                .toList();
    }

    public List<Comparison> compare(List<TestPosition> positions) {
        List<Comparison> comparisons = new ArrayList<>();
        limits.forEach((quantity, max) -> {
            // Form 2-2.2-1 picks a position for its octaves. The A and C levels of procedure A are plain maxima.
            boolean plain = across == Limit.Across.LOUDEST && !(quantity instanceof Quantity.InBand);
            Bounds level = level(quantity, plain ? Limit.Across.MAXIMUM : across, positions);
            comparisons.add(new Comparison(quantity, level, max, Ruling.of(level, max + tolerance)));
        });
        return comparisons;
    }
}
