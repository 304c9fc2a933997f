package io.fenceline.acoustics.plant;

import java.util.Locale;

/** What the plant does over some time. */
public enum Phase {
    /** It runs throughout. */
    RUNNING,
    /** It is off throughout, and has had time to settle. */
    OFF,
    /** It starts, stops or is still settling. */
    TRANSITION;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
