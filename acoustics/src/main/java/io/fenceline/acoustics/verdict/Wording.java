package io.fenceline.acoustics.verdict;

import io.fenceline.acoustics.farfield.Correction;
import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.Quantity;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Says why a verdict is what it is. */
public final class Wording {
    private Wording() {}

    /** To one decimal, and without it when that is zero. */
    public static String number(double value) {
        return BigDecimal.valueOf(Decibels.round(value, 1)).stripTrailingZeros().toPlainString();
    }

    /** Such as "LAeq at 400 ft" or "the plant's 63 Hz octave". */
    public static String subject(Limit limit, Limit.Check check) {
        Criterion criterion = check.criterion();
        String what = limit.metric();
        if (criterion instanceof Criterion.Tone tone) {
            what = "The rise of the " + tone.centre().label() + " Hz band over its neighbours";
        } else if (criterion instanceof Criterion.LowFrequency) {
            what = "LCeq less LAeq";
        } else if (criterion instanceof Criterion.Rise rise) {
            what = "The rise of " + what + " over the background's "
                    + rise.background().label();
        } else if (criterion.band().isPresent()) {
            what = "The " + criterion.band().get().label() + " Hz octave";
        } else if (isDose(check)) {
            what = "The dose of an eight-hour shift";
        }
        return switch (limit.level()) {
            case MEASURED, RUNNING -> what;
            case PLANT -> what + " from the plant";
            case AT_400_FT -> what + " at 400 ft";
        };
    }

    /** A value with its unit. */
    public static String amount(Limit.Check check, double value) {
        return number(value) + (isDose(check) ? " %" : " dB");
    }

    private static boolean isDose(Limit.Check check) {
        return check.criterion().equals(new Criterion.Single(new Quantity.ShiftDose()));
    }

    static String reason(Limit limit, Limit.Check check, Assessment.Outcome outcome, Finding finding) {
        Bounds bounds = finding.bounds();
        boolean exact = !Decibels.exceeds(bounds.upper(), bounds.lower());
        String subject = subject(limit, check);
        String max = "the limit of " + amount(check, check.max())
                + (limit.tolerance() > 0 ? " plus " + number(limit.tolerance()) + " dB of tolerance" : "");
        return switch (outcome) {
            case FAIL ->
                subject + " was " + (exact ? "" : "at least ") + amount(check, bounds.lower())
                        + (check.criterion().failsAtEqual() ? ", which reaches " : ", over ") + max + ".";
            case PASS ->
                Double.isFinite(bounds.upper())
                        ? subject + " was " + (exact ? "" : "at most ") + amount(check, bounds.upper()) + ", within "
                                + max
                                + (Decibels.exceeds(bounds.upper(), check.max() + limit.tolerance())
                                        ? " once rounded."
                                        : ".")
                        : "The plant was off.";
            case INDETERMINATE -> subject + " may or may not be over " + max + ": " + doubts(finding) + ".";
            case INSUFFICIENT -> subject + " cannot be judged: " + shortfall(limit, finding) + ".";
        };
    }

    private static String doubts(Finding finding) {
        Map<String, Set<String>> stations = new LinkedHashMap<>();
        for (Term term : finding.terms()) {
            doubt(term)
                    .ifPresent(why -> stations.computeIfAbsent(why, key -> new LinkedHashSet<>())
                            .add(term.station().id()));
        }
        return stations.isEmpty()
                ? "a background or a level that it needs is missing"
                : stations.entrySet().stream()
                        .map(why -> why.getKey() + " at " + String.join(", ", why.getValue()))
                        .collect(Collectors.joining("; "));
    }

    private static Optional<String> doubt(Term term) {
        if (term.insufficient()) {
            return Optional.of("too little valid data");
        }
        if (term.inDoubt()) {
            return Optional.of("the calibration is in doubt");
        }
        return term.plant().flatMap(plant -> {
            if (plant.correction() instanceof Correction.Uncorrected) {
                return Optional.of("no background is known");
            }
            if (plant.correction() instanceof Correction.Indeterminate) {
                return Optional.of("the level is within 3 dB of the background");
            }
            return plant.complete() ? Optional.empty() : Optional.of("air absorption is unknown without octaves");
        });
    }

    private static String shortfall(Limit limit, Finding finding) {
        Term best = finding.terms().stream()
                .filter(Term::insufficient)
                .max(Comparator.comparingInt(Term::seconds))
                .orElseThrow();
        String time = limit.level() == Limit.Level.MEASURED ? " s were measured" : " s of running time were valid";
        return (best.seconds() == 0 ? "none" : "only " + best.seconds()) + " of " + best.possibleSeconds() + time
                + (best.part().isEmpty() ? "" : " (" + best.part() + ")");
    }
}
