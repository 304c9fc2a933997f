package io.fenceline.acoustics.band;

/** The frequency weightings of IEC 61672-1 at the nominal band centres. */
public enum Weighting {
    A,
    C,
    Z;

    private static final double[] A_TABLE = {
        -85.4, -77.8, -70.4, -63.4, -56.7, -50.5, -44.7, -39.4, -34.6, -30.2, -26.2, -22.5, -19.1, -16.1, -13.4, -10.9,
        -8.6, -6.6, -4.8, -3.2, -1.9, -0.8, 0, 0.6, 1.0, 1.2, 1.3, 1.2, 1.0, 0.5, -0.1, -1.1, -2.5, -4.3, -6.6, -9.3
    };
    private static final double[] C_TABLE = {
        -21.3, -17.7, -14.3, -11.2, -8.5, -6.2, -4.4, -3.0, -2.0, -1.3, -0.8, -0.5, -0.3, -0.2, -0.1, 0, 0, 0, 0, 0, 0,
        0, 0, 0, -0.1, -0.2, -0.3, -0.5, -0.8, -1.3, -2.0, -3.0, -4.4, -6.2, -8.5, -11.2
    };

    /** What the weighting adds to an unweighted band level, in dB. */
    public double decibels(Band band) {
        return switch (this) {
            case A -> A_TABLE[band.index()];
            case C -> C_TABLE[band.index()];
            case Z -> 0;
        };
    }
}
