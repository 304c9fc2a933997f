package io.fenceline.acoustics.farfield;

import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Decibels;
import java.util.OptionalDouble;

/** A measured level with the background taken out (ASME B133.8, 3-9.1). Unrelated sounds subtract as energies. */
public sealed interface Correction {
    /** The plant must raise the level by more than this, in dB. */
    double MARGIN = 3;

    static Correction of(double measured, OptionalDouble background) {
        if (background.isEmpty()) {
            return new Uncorrected(measured);
        }
        double level = background.getAsDouble();
        return Decibels.exceeds(measured - level, MARGIN)
                ? new Corrected(measured, level, Decibels.subtract(measured, level))
                : new Indeterminate(measured, level);
    }

    double measured();

    OptionalDouble backgroundLevel();

    /** The plant's level, or its upper bound when it could not be corrected. */
    default double plant() {
        return measured();
    }

    default Bounds bounds() {
        return Bounds.atMost(measured());
    }

    String status();

    /** The plant stands clear of the background. */
    record Corrected(double measured, double background, double plant) implements Correction {
        @Override
        public OptionalDouble backgroundLevel() {
            return OptionalDouble.of(background);
        }

        @Override
        public Bounds bounds() {
            return Bounds.exactly(plant());
        }

        @Override
        public String status() {
            return "corrected";
        }
    }

    /** The plant is too close to the background to be told from it. */
    record Indeterminate(double measured, double background) implements Correction {
        @Override
        public OptionalDouble backgroundLevel() {
            return OptionalDouble.of(background);
        }

        @Override
        public String status() {
            return "indeterminate";
        }
    }

    /** No background is known. */
    record Uncorrected(double measured) implements Correction {
        @Override
        public OptionalDouble backgroundLevel() {
            return OptionalDouble.empty();
        }

        @Override
        public String status() {
            return "uncorrected";
        }
    }
}
