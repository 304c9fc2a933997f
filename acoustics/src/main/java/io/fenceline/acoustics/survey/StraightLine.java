package io.fenceline.acoustics.survey;

import java.util.List;
import java.util.Optional;

/** A least-squares line, such as the one that turns a sensor's counts into a reference meter's decibels. */
public record StraightLine(double slope, double intercept, double determination) {
    /** None unless both lists vary. */
    public static Optional<StraightLine> fit(List<Double> x, List<Double> y) {
        Scatter across = new Scatter(x);
        Scatter up = new Scatter(y);
        if (!across.varies() || !up.varies()) {
            return Optional.empty();
        }
        double slope = across.covariance(up) / across.variance();
        return Optional.of(new StraightLine(
                slope,
                up.arithmeticMean() - slope * across.arithmeticMean(),
                slope * across.covariance(up) / up.variance()));
    }

    public double at(double x) {
        return intercept + slope * x;
    }
}
