package io.fenceline.acoustics.verdict;

import io.fenceline.acoustics.level.Bounds;
import java.util.List;

/** Several positions' levels as one (ASME B133.8, 3-9.6), by the rule that judges a monitored site. */
public final class SiteValue {
    private SiteValue() {}

    /** The loudness is each position's A-weighted level, by which {@code LOUDEST} picks one. */
    public static Bounds of(Limit.Across across, List<Bounds> levels, List<Bounds> loudness) {
        List<Finding> findings = levels.stream()
                .map(level -> new Finding(level, level.lower(), false, List.of()))
                .toList();
        boolean picks = across == Limit.Across.LOUDEST && !levels.equals(loudness);
        return (picks ? Finding.loudest(findings, loudness) : Finding.across(across, findings)).bounds();
    }
}
