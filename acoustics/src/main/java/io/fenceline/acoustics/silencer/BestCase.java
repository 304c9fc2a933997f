package io.fenceline.acoustics.silencer;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Weighting;
import io.fenceline.acoustics.level.Bounds;
import java.util.Map;

/**
 * A plant's octaves with a silencer's laboratory loss taken off. It is a best case: all of the sound is taken to pass
 * through the silencer, which adds none of its own.
 *
 * @param loss by octave
 */
public record BestCase(Map<Band, Marked> loss) {
    /** A loss that was not measured, or is only a least value, leaves only an upper bound. */
    public Bounds octave(Band band, Map<Band, Bounds> before) {
        Bounds level = before.getOrDefault(band, Bounds.UNKNOWN);
        Marked known = loss.get(band);
        if (known == null) {
            return Bounds.atMost(level.upper());
        }
        Bounds after = level.plus(-known.level());
        return known.doubt() == Marked.Doubt.UNCORRECTED ? Bounds.atMost(after.upper()) : after;
    }

    /** The weighted sum of the octaves. Only that at 31.5 Hz may be missing. */
    public Bounds total(Weighting weighting, Map<Band, Bounds> before) {
        return BandRange.NINE_OCTAVES.bands().stream()
                .filter(band -> band != Band.HZ_31_5 || before.containsKey(band))
                .map(band -> octave(band, before).plus(weighting.decibels(band)))
                .reduce(Bounds.SILENT, Bounds::and);
    }
}
