package io.fenceline.acoustics.survey;

import io.fenceline.acoustics.level.Decibels;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How far repeated readings lie apart. */
public record Scatter(List<Double> values) {
    public double arithmeticMean() {
        return values.stream().mapToDouble(Double::doubleValue).sum() / values.size();
    }

    /** The sample covariance with as many other values; zero for a single pair. */
    public double covariance(Scatter other) {
        double mean = arithmeticMean();
        double otherMean = other.arithmeticMean();
        return IntStream.range(0, values.size())
                        .mapToDouble(i -> (values.get(i) - mean) * (other.values.get(i) - otherMean))
                        .sum()
                / Math.max(1, values.size() - 1);
    }

    public double variance() {
        return covariance(this);
    }

    public boolean varies() {
        return Math.sqrt(variance()) > Decibels.EPSILON;
    }

    /** The sample standard deviation; none for a single value. */
    public Optional<Double> deviation() {
        return values.size() < 2 ? Optional.empty() : Optional.of(Math.sqrt(variance()));
    }

    /** How far the 95 % confidence interval of the mean reaches to either side, by Student's t. */
    public Optional<Double> confidence() {
        return deviation().map(deviation -> studentT(values.size() - 1) * deviation / Math.sqrt(values.size()));
    }

    /** With t = sqrt(n) tan(a), the density of the angle a is proportional to cos(a)^(n - 1). */
    private static double studentT(int freedom) {
        double whole = cosinePowerIntegral(freedom - 1, Math.PI / 2);
        double low = 0;
        double high = Math.PI / 2;
        while (high - low > 1e-12) {
            double middle = (low + high) / 2;
            if (cosinePowerIntegral(freedom - 1, middle) < 0.95 * whole) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.sqrt(freedom) * Math.tan(low);
    }

    private static double cosinePowerIntegral(int power, double angle) {
        double integral = power % 2 == 0 ? angle : Math.sin(angle);
        for (int n = power % 2 + 2; n <= power; n += 2) {
            integral = (Math.pow(Math.cos(angle), n - 1) * Math.sin(angle) + (n - 1) * integral) / n;
        }
        return integral;
    }
}
