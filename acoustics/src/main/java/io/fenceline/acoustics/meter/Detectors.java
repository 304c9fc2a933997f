package io.fenceline.acoustics.meter;

import io.fenceline.acoustics.level.Broadband;

/** Mean squares, the Fast and Slow maxima and the peak of the weighted signals (IEC 61672-1, clause 3). */
final class Detectors {
    private static final double FAST_SECONDS = 0.125;
    private static final double SLOW_SECONDS = 1;

    private final double fastDecay;
    private final double slowDecay;
    private final double[] averages = new double[2];
    private double squaresA;
    private double squaresC;
    private double highestFast;
    private double highestSlow;
    private double highestC;
    private int count;

    Detectors(int rate) {
        fastDecay = Math.exp(-1 / (FAST_SECONDS * rate));
        slowDecay = Math.exp(-1 / (SLOW_SECONDS * rate));
    }

    void process(double[] a, double[] c, int length) {
        double fast = averages[0];
        double slow = averages[1];
        double sumA = 0;
        double sumC = 0;
        for (int i = 0; i < length; i++) {
            double squareA = a[i] * a[i];
            double squareC = c[i] * c[i];
            sumA += squareA;
            sumC += squareC;
            fast = fast * fastDecay + squareA;
            slow = slow * slowDecay + squareA;
            if (fast > highestFast) {
                highestFast = fast;
            }
            if (slow > highestSlow) {
                highestSlow = slow;
            }
            if (squareC > highestC) {
                highestC = squareC;
            }
        }
        averages[0] = fast;
        averages[1] = slow;
        Silence.flush(averages);
        squaresA += sumA;
        squaresC += sumC;
        count += length;
    }

    /** A level's square, relative to full scale, since the last {@link #restart}. */
    double square(Broadband level) {
        return switch (level) {
            case LAEQ -> squaresA / Math.max(1, count);
            case LCEQ -> squaresC / Math.max(1, count);
            case LAFMAX -> highestFast * (1 - fastDecay);
            case LASMAX -> highestSlow * (1 - slowDecay);
            case LCPEAK -> highestC;
        };
    }

    void restart() {
        squaresA = 0;
        squaresC = 0;
        highestFast = 0;
        highestSlow = 0;
        highestC = 0;
        count = 0;
    }
}
