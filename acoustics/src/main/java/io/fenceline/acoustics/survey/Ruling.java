package io.fenceline.acoustics.survey;

import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Decibels;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How a level stands against a limit. The worst comes last. */
public enum Ruling {
    PASS,
    INDETERMINATE,
    FAIL;

    /** Rounds to whole decibels, and lets an equal level pass (ASME B133.8, 3-10). */
    public static Ruling of(Bounds level, double max) {
        if (Decibels.exceeds(Decibels.round(level.lower(), 0), max)) {
            return FAIL;
        }
        return Decibels.exceeds(Decibels.round(level.upper(), 0), max) ? INDETERMINATE : PASS;
    }

    public static Optional<Ruling> worst(Stream<Ruling> rulings) {
        return rulings.max(Comparator.naturalOrder());
    }

    /** A test that broke its own method proves neither a pass nor a failure. */
    public Ruling given(List<Requirement> requirements) {
        return requirements.stream().anyMatch(Requirement::isBroken) ? INDETERMINATE : this;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
