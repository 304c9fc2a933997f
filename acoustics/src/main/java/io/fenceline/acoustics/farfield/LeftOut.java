package io.fenceline.acoustics.farfield;

import java.util.Locale;

/** Why a measured minute does not count towards the plant's level. Stored state follows this order. */
public enum LeftOut {
    OFF,
    TRANSITION,
    WIND,
    RAIN,
    UNSTEADY,
    /** A person excluded it. */
    EXCLUDED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
