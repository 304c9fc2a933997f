package io.fenceline.acoustics.rating;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Spectrum;
import io.fenceline.acoustics.level.Decibels;
import java.util.ArrayList;
import java.util.List;

/** Blazier's RC rating, with the octaves that give the sound a rumble or a hiss. */
public record RoomCriterion(int rating, List<Band> rumble, List<Band> hiss) {
    static RoomCriterion of(Spectrum octaves, double psil) {
        int rating = (int) Decibels.round(psil, 0);
        List<Band> rumble = new ArrayList<>();
        List<Band> hiss = new ArrayList<>();
        line(rating).levels().forEach((band, line) -> {
            boolean low = band.nominal() <= 500;
            if (Decibels.exceeds(octaves.level(band).orElse(line), line + (low ? 5 : 3))) {
                (low ? rumble : hiss).add(band);
            }
        });
        return new RoomCriterion(rating, List.copyOf(rumble), List.copyOf(hiss));
    }

    /** The line that passes 1 kHz at the rating and falls by 5 dB an octave. */
    public static Spectrum line(int rating) {
        return Spectrum.of(
                Curves.OCTAVES,
                Curves.OCTAVES.bands().stream()
                        .mapToDouble(band -> rating - 5 * (band.index() - Band.HZ_1000.index()) / 3.0)
                        .toArray());
    }

    public String quality() {
        if (rumble.isEmpty()) {
            return hiss.isEmpty() ? "neutral" : "hiss";
        }
        return hiss.isEmpty() ? "rumble" : "rumble and hiss";
    }
}
