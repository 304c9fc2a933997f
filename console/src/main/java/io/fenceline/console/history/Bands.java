package io.fenceline.console.history;

import io.fenceline.acoustics.band.Band;
import io.fenceline.schemas.avro.BandLevels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How spectra are laid out in the tables of levels. */
final class Bands {
    private Bands() {}

    static @Nullable Short first(@Nullable BandLevels bands) {
        return bands == null
                ? null
                : Short.valueOf((short) Band.of(bands.getFirstBand())
                        .orElseThrow(() -> new IllegalArgumentException(bands.getFirstBand() + " Hz is not a band"))
                        .index());
    }

    static @Nullable Object packed(@Nullable BandLevels bands) {
        return bands == null ? null : bands.getLevels().stream().map(Packed::of).toArray(Short[]::new);
    }

    static @Nullable Object exact(@Nullable BandLevels bands) {
        return bands == null
                ? null
                : bands.getLevels().stream()
                        .map(level -> level.isNaN() ? null : level)
                        .toArray(Float[]::new);
    }

    static @Nullable Object seconds(@Nullable BandLevels bands) {
        return bands == null || bands.getSeconds().isEmpty()
                ? null
                : bands.getSeconds().toArray(Integer[]::new);
    }

    /** Reads the columns of one width, "octave" or "third". */
    static @Nullable BandLevels read(Row row, String width, boolean packed) {
        Long first = row.wholeOrNull("first_" + width);
        if (first == null) {
            return null;
        }
        List<Float> levels = new ArrayList<>();
        for (Number stored : row.list(width + "s", Number[].class)) {
            Float level = packed ? Packed.level(stored) : (Float) stored;
            levels.add(level == null ? Float.NaN : level);
        }
        return new BandLevels(
                (float) Band.at(first.intValue()).nominal(), levels, row.list(width + "_seconds", Integer[].class));
    }
}
