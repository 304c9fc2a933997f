package io.fenceline.acoustics.meter;

/**
 * Halves the sampling rate with an elliptic half-band filter, made of two chains of three all-pass sections. It is
 * flat up to {@link #PASSBAND} of the input rate, and takes more than 90 dB off all that would fold into that range.
 */
final class Decimator {
    static final double PASSBAND = 0.2;

    private static final double[] COEFFICIENTS = design(6);

    private final double[] state = new double[8];
    private double waiting;
    private boolean odd;

    /** The all-pass coefficients, by the series for the elliptic functions in the nome q. */
    private static double[] design(int count) {
        double k = Math.pow(Math.tan(Math.PI * PASSBAND), 2);
        double root = Math.pow(1 - k * k, 0.25);
        double e = (1 - root) / (2 * (1 + root));
        double q = e + 2 * Math.pow(e, 5) + 15 * Math.pow(e, 9) + 150 * Math.pow(e, 13);
        double[] coefficients = new double[count];
        for (int i = 0; i < count; i++) {
            double angle = Math.PI * (i + 1) / (2 * count + 1);
            double above = 0;
            double below = -0.5;
            for (int m = 0; m < 8; m++) {
                above += Math.pow(-1, m) * Math.pow(q, m * (m + 1.0)) * Math.sin((2 * m + 1) * angle);
                below += Math.pow(-1, m) * Math.pow(q, (double) m * m) * Math.cos(2 * m * angle);
            }
            double w = Math.sqrt(q) * Math.pow(above / below, 2);
            double x = Math.sqrt((1 - w * k) * (1 - w / k)) / (1 + w);
            coefficients[i] = (1 - x) / (1 + x);
        }
        return coefficients;
    }

    /** Writes half as many samples to the start of {@code out}, which may be the input, and returns their number. */
    int process(double[] in, int from, int to, double[] out) {
        double[] c = COEFFICIENTS;
        double a0 = state[0];
        double a1 = state[1];
        double a2 = state[2];
        double a3 = state[3];
        double b0 = state[4];
        double b1 = state[5];
        double b2 = state[6];
        double b3 = state[7];
        int written = 0;
        int i = odd ? from : from + 1;
        for (; i < to; i += 2) {
            double earlier = i == from ? waiting : in[i - 1];
            double later = in[i];
            double p1 = (later - a1) * c[0] + a0;
            double q1 = (earlier - b1) * c[1] + b0;
            double p2 = (p1 - a2) * c[2] + a1;
            double q2 = (q1 - b2) * c[3] + b1;
            a3 = (p2 - a3) * c[4] + a2;
            b3 = (q2 - b3) * c[5] + b2;
            a0 = later;
            a1 = p1;
            a2 = p2;
            b0 = earlier;
            b1 = q1;
            b2 = q2;
            out[written++] = 0.5 * (a3 + b3);
        }
        odd = i == to;
        if (odd && to > from) {
            waiting = in[to - 1];
        }
        state[0] = a0;
        state[1] = a1;
        state[2] = a2;
        state[3] = a3;
        state[4] = b0;
        state[5] = b1;
        state[6] = b2;
        state[7] = b3;
        Silence.flush(state);
        return written;
    }
}
