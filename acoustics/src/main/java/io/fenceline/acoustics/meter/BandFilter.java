package io.fenceline.acoustics.meter;

import io.fenceline.acoustics.band.Band;

/**
 * One third of an octave: an eighth-order Butterworth band-pass that sums the squares of its output. Sixth order
 * would miss the class 1 limits of IEC 61260-1 near half the sampling rate.
 */
final class BandFilter {
    private static final int SECTIONS = 4;
    private static final double EDGE = Math.pow(10, 0.05);

    /** A Butterworth filter passes a little more noise than the ideal band; narrowing it by this evens that out. */
    private static final double NARROWING = Math.sin(Math.PI / (2 * SECTIONS)) / (Math.PI / (2 * SECTIONS));

    private final double[] feedback = new double[2 * SECTIONS];
    private final double[] state = new double[2 * SECTIONS + 2];
    private final double powerGain;
    private double squares;
    private int count;

    BandFilter(Band band, double rate) {
        double low = Math.tan(Math.PI * band.exact() / EDGE / rate);
        double high = Math.tan(Math.PI * upperEdge(band) / rate);
        double width = (high - low) * NARROWING;
        double gain = 1;
        for (int pair = 0; pair < SECTIONS / 2; pair++) {
            // A low-pass pole p becomes the two band-pass poles h +- sqrt(h^2 - low * high), with h = p * width / 2.
            double angle = Math.PI * (2 * pair + 1) / (2 * SECTIONS);
            double real = -Math.sin(angle) * width / 2;
            double imaginary = Math.cos(angle) * width / 2;
            double underReal = real * real - imaginary * imaginary - low * high;
            double underImaginary = 2 * real * imaginary;
            double length = Math.sqrt(Math.hypot(underReal, underImaginary));
            double phase = Math.atan2(underImaginary, underReal) / 2;
            double rootReal = length * Math.cos(phase);
            double rootImaginary = length * Math.sin(phase);
            gain *= width / place(2 * pair, real + rootReal, imaginary + rootImaginary);
            gain *= width / place(2 * pair + 1, real - rootReal, imaginary - rootImaginary);
        }
        powerGain = gain * gain;
    }

    static double upperEdge(Band band) {
        return band.exact() * EDGE;
    }

    /** Maps an analogue pole and its conjugate by the bilinear transform, and returns the leading coefficient. */
    private double place(int section, double real, double imaginary) {
        double square = real * real + imaginary * imaginary;
        double leading = 1 - 2 * real + square;
        feedback[2 * section] = 2 * (square - 1) / leading;
        feedback[2 * section + 1] = (1 + 2 * real + square) / leading;
        return leading;
    }

    /** The four sections run in one loop on locals, so that the processor overlaps them. */
    void process(double[] samples, int from, int to) {
        double a1 = feedback[0];
        double a2 = feedback[1];
        double b1 = feedback[2];
        double b2 = feedback[3];
        double c1 = feedback[4];
        double c2 = feedback[5];
        double d1 = feedback[6];
        double d2 = feedback[7];
        double x1 = state[0];
        double x2 = state[1];
        double p1 = state[2];
        double p2 = state[3];
        double q1 = state[4];
        double q2 = state[5];
        double r1 = state[6];
        double r2 = state[7];
        double s1 = state[8];
        double s2 = state[9];
        double sum = 0;
        for (int i = from; i < to; i++) {
            double x = samples[i];
            double p = x - x2 - a2 * p2 - a1 * p1;
            double q = p - p2 - b2 * q2 - b1 * q1;
            double r = q - q2 - c2 * r2 - c1 * r1;
            double s = r - r2 - d2 * s2 - d1 * s1;
            sum += s * s;
            x2 = x1;
            x1 = x;
            p2 = p1;
            p1 = p;
            q2 = q1;
            q1 = q;
            r2 = r1;
            r1 = r;
            s2 = s1;
            s1 = s;
        }
        state[0] = x1;
        state[1] = x2;
        state[2] = p1;
        state[3] = p2;
        state[4] = q1;
        state[5] = q2;
        state[6] = r1;
        state[7] = r2;
        state[8] = s1;
        state[9] = s2;
        Silence.flush(state);
        squares += sum;
        count += to - from;
    }

    /** The mean square of the output since the last call. */
    double takeMeanSquare() {
        double mean = count == 0 ? 0 : squares * powerGain / count;
        squares = 0;
        count = 0;
        return mean;
    }
}
