package io.fenceline.acoustics.band;

/** How wide the bands of a spectrum are. */
public enum Bandwidth {
    OCTAVE(3),
    THIRD(1);

    private final int thirds;

    Bandwidth(int thirds) {
        this.thirds = thirds;
    }

    /** The number of thirds from one band to the next. */
    public int thirds() {
        return thirds;
    }
}
