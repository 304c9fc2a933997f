package io.fenceline.schemas.site;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.geometry.Envelope;
import io.fenceline.schemas.yaml.Spelling;
import io.fenceline.schemas.yaml.YamlMap;
import io.fenceline.schemas.yaml.YamlValue;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;

/** The kinds of value that the parts of a site file, and a survey's details, share. */
public final class Values {
    private static final Map<String, Double> METRES_A_SECOND = Map.of("m/s", 1.0, "mph", 0.44704, "km/h", 1 / 3.6);
    private static final Map<String, Double> METRES = Map.of("m", 1.0, "km", 1000.0, "ft", 0.3048);

    private Values() {}

    public static String id(YamlValue value) {
        if (!Site.ID.matcher(value.text()).matches()) {
            throw value.expected("up to 64 letters, digits, dots, hyphens or underscores");
        }
        return value.text();
    }

    public static Distance length(YamlValue value) {
        double metres = value.measure(METRES, "250 ft");
        if (metres <= 0 || metres > 100_000) {
            throw value.expected("above zero and at most 100 km");
        }
        return new Distance(metres);
    }

    public static Envelope envelope(YamlValue value) {
        YamlMap map = value.map("length", "width", "axis");
        return new Envelope(
                length(map.required("length", "the envelope")),
                length(map.required("width", "the envelope")),
                map.optional("axis").map(axis -> axis.number(0, 360)).orElse(0.0));
    }

    /** In m/s. */
    public static double speed(YamlValue value) {
        return value.measure(METRES_A_SECOND, "3 m/s");
    }

    public static double level(YamlValue value) {
        return value.number(-60, 160);
    }

    /** Levels by octave, from 31.5 Hz to 8 kHz. */
    public static Map<Band, Double> octaves(YamlValue map) {
        Map<Band, Double> levels = new EnumMap<>(Band.class);
        for (Map.Entry<YamlValue, YamlValue> entry : map.entries()) {
            Band band = entry.getKey().choice(BandRange.NINE_OCTAVES.bands(), Band::label);
            levels.put(band, level(entry.getValue()));
        }
        if (levels.isEmpty()) {
            throw map.error("give at least one octave, such as {63: 74}");
        }
        return levels;
    }

    /** An enum's constant, written in lower case with hyphens. */
    static <E extends Enum<E>> E constant(YamlValue value, Class<E> type) {
        return value.choice(
                EnumSet.allOf(type),
                constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    /** A reference to one of the file's own monitors or limits. */
    static String reference(YamlValue value, String what, Collection<String> known) {
        if (!known.contains(value.text())) {
            throw value.error("there is no " + what + " '" + value.text() + "'"
                    + (known.isEmpty() ? "" : "; the nearest is '" + Spelling.nearest(value.text(), known) + "'"));
        }
        return value.text();
    }
}
