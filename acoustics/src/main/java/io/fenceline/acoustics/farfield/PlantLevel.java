package io.fenceline.acoustics.farfield;

import io.fenceline.acoustics.level.Bounds;

/**
 * The plant's level at a place, with how it was reached.
 *
 * @param complete false when a loss on the way is unknown, which leaves only an upper bound
 */
public record PlantLevel(Correction correction, Adjustment adjustment, boolean complete) {
    /** The level, or its upper bound. */
    public double value() {
        return correction.plant() + adjustment.total();
    }

    public Bounds bounds() {
        return complete ? correction.bounds().plus(adjustment.total()) : Bounds.atMost(value());
    }

    public String status() {
        return complete || !(correction instanceof Correction.Corrected) ? correction.status() : "indeterminate";
    }
}
