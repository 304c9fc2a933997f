package io.fenceline.acoustics.band;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Consecutive octaves or thirds. */
public record BandRange(Bandwidth width, Band first, int count) {
    /** The nine octaves of ASME B133.8. */
    public static final BandRange NINE_OCTAVES = between(Bandwidth.OCTAVE, Band.HZ_31_5, Band.HZ_8000);

    public BandRange {
        if (count < 1 || first.index() + (count - 1L) * width.thirds() >= Band.COUNT) {
            throw new IllegalArgumentException(count + " bands from " + first.label() + " Hz do not fit below 20 kHz");
        }
        if (width == Bandwidth.OCTAVE && !first.isOctaveCentre()) {
            throw new IllegalArgumentException(first.label() + " Hz is not the centre of an octave");
        }
    }

    public static BandRange between(Bandwidth width, Band first, Band last) {
        return new BandRange(width, first, (last.index() - first.index()) / width.thirds() + 1);
    }

    /** The range of these bands, if they are consecutive and rising. A lone octave centre is an octave. */
    public static Optional<BandRange> of(List<Band> bands) {
        for (Bandwidth width : Bandwidth.values()) {
            boolean fits = !bands.isEmpty()
                    && (width == Bandwidth.THIRD || bands.get(0).isOctaveCentre());
            for (int i = 1; fits && i < bands.size(); i++) {
                fits = bands.get(i).index() - bands.get(i - 1).index() == width.thirds();
            }
            if (fits) {
                return Optional.of(new BandRange(width, bands.get(0), bands.size()));
            }
        }
        return Optional.empty();
    }

    public Band get(int position) {
        return Band.at(first.index() + position * width.thirds());
    }

    public Band last() {
        return get(count - 1);
    }

    public List<Band> bands() {
        return IntStream.range(0, count).mapToObj(this::get).toList();
    }
}
