package io.fenceline.acoustics.silencer;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.level.Decibels;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A result of ASTM E477 in decibels, with the asterisks that say how near it lay to the noise under it. */
public record Marked(double level, Doubt doubt) {
    /** The worst comes last. */
    public enum Doubt {
        NONE(""),
        /** Corrected over a margin of less than 5 dB. */
        CORRECTED("*"),
        /** Too near to be corrected, so the silencer is better than the figure. */
        UNCORRECTED("**");

        private final String mark;

        Doubt(String mark) {
            this.mark = mark;
        }

        public String mark() {
            return mark;
        }
    }

    /** A level with the noise under it taken out, marked where it is under 5 dB above that noise. */
    static Marked corrected(double level, double noise) {
        return new Marked(
                Decibels.subtract(level, noise), Decibels.exceeds(5, level - noise) ? Doubt.CORRECTED : Doubt.NONE);
    }

    /** The octaves that have all three thirds. Each takes the worst of their marks (9.6.1, 10.5.1). */
    static Map<Band, Marked> octaves(Map<Band, Marked> thirds, ToDoubleFunction<DoubleStream> join) {
        Map<Band, Marked> octaves = new EnumMap<>(Band.class);
        for (Band centre : thirds.keySet()) {
            List<Marked> three = thirds.entrySet().stream()
                    .filter(third -> Math.abs(third.getKey().index() - centre.index()) <= 1)
                    .map(Map.Entry::getValue)
                    .toList();
            if (centre.isOctaveCentre() && three.size() == 3) {
                octaves.put(
                        centre,
                        new Marked(
                                join.applyAsDouble(three.stream().mapToDouble(Marked::level)),
                                Collections.max(
                                        three.stream().map(Marked::doubt).toList())));
            }
        }
        return octaves;
    }
}
