package io.fenceline.console.api;

import io.fenceline.acoustics.verdict.Limit;
import io.fenceline.schemas.avro.Verdict;
import org.jspecify.annotations.Nullable;

/** How uncertain a level at 400 ft is (ASME B133.8, 3-9.3). It is stated beside a verdict, and never applied to it. */
public final class Uncertainty {
    private Uncertainty() {}

    /** In dB; null where the standard gives no figure. */
    public static @Nullable Integer of(Verdict verdict) {
        if (!verdict.getLevel().equals(Limit.Level.AT_400_FT.label())) {
            return null;
        }
        return switch (verdict.getMetric()) {
            case "LAeq" -> 3;
            case "LCeq" -> 5;
            default -> null;
        };
    }
}
