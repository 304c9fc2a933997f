package io.fenceline.acoustics.passby;

import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.survey.Scatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The usable passes of one source in one state, which should all come to the same level at 50 ft. */
public record PassGroup(String name, List<Pass> passes) {
    /** In the order in which they first appear. */
    public static List<PassGroup> of(List<Pass> all) {
        Map<String, List<Pass>> byName = new LinkedHashMap<>();
        all.stream()
                .filter(pass -> pass.at50Feet(0).isPresent())
                .forEach(pass -> byName.computeIfAbsent(pass.group(), name -> new ArrayList<>())
                        .add(pass));
        return byName.entrySet().stream()
                .map(group -> new PassGroup(group.getKey(), List.copyOf(group.getValue())))
                .toList();
    }

    public Scatter at50Feet(double decay) {
        return new Scatter(
                passes.stream().map(pass -> pass.at50Feet(decay).orElseThrow()).toList());
    }

    public double energyMean(double decay) {
        return Decibels.mean(at50Feet(decay).values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    /** The decay that leaves the least standard deviation; none unless the distances differ. */
    public Optional<Double> bestDecay() {
        return bestDecay(List.of(this));
    }

    /** The decay that leaves the least root mean square of the groups' standard deviations. */
    public static Optional<Double> bestDecay(List<PassGroup> groups) {
        double covariance = 0;
        double variance = 0;
        for (PassGroup group : groups) {
            Scatter doublings =
                    new Scatter(group.passes.stream().map(Pass::doublings).toList());
            if (doublings.varies()) {
                covariance += doublings.covariance(group.at50Feet(0));
                variance += doublings.variance();
            }
        }
        return variance > 0 ? Optional.of(-covariance / variance) : Optional.empty();
    }
}
