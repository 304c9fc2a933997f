package io.fenceline.acoustics.silencer;

import io.fenceline.acoustics.survey.Scatter;
import java.util.List;

/** The pitot readings across one plane of the duct, in pascals. */
public record Traverse(List<Double> staticPressures, List<Double> velocityPressures) {
    /** ASTM E477, 3.2.16, 3.2.20 and 3.2.22. */
    public double totalPressure() {
        double root = new Scatter(velocityPressures.stream().map(Math::sqrt).toList()).arithmeticMean();
        return new Scatter(staticPressures).arithmeticMean() + root * root;
    }
}
