package io.fenceline.acoustics.exposure;

import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.LevelHistogram;
import java.util.List;
import java.util.stream.IntStream;

/** A person's noise exposure over one day, as the hours spent at each A-weighted level. */
public record WorkingDay(List<Stay> stays) {
    /** The dose from which 29 CFR 1910.95 calls for a hearing conservation programme. */
    public static final double ACTION_DOSE = 0.5;

    public static final double SLOW_CEILING = 115;
    public static final double PEAK_CEILING = 140;

    /** Some time at one level. */
    public record Stay(double level, double hours) {
        public double dose() {
            return OshaDose.of(level, hours);
        }
    }

    public static WorkingDay of(LevelHistogram histogram) {
        int[] seconds = histogram.classes();
        return new WorkingDay(IntStream.range(0, seconds.length)
                .filter(i -> seconds[i] > 0)
                .mapToObj(i -> new Stay((histogram.firstClass() + i) / 10.0, seconds[i] / 3600.0))
                .toList());
    }

    public double hours() {
        return stays.stream().mapToDouble(Stay::hours).sum();
    }

    public double dose() {
        return stays.stream().mapToDouble(Stay::dose).sum();
    }

    public boolean reachesActionLevel() {
        return !Decibels.exceeds(ACTION_DOSE, dose());
    }

    public boolean exceedsLimit() {
        return Decibels.exceeds(dose(), 1);
    }

    public double highest() {
        return stays.stream()
                .filter(stay -> stay.hours() > 0)
                .mapToDouble(Stay::level)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** LEX,8h: the day's energy spread over eight hours, which is the 3 dB rule. It has no threshold. */
    public double dailyExposure() {
        return Decibels.level(stays.stream()
                        .mapToDouble(stay -> stay.hours() * Decibels.energy(stay.level()))
                        .sum()
                / 8);
    }

    /** Bies and Hansen's hearing deterioration index after years of such days, with LEX,8h as their level. */
    public double deteriorationIndex(double years) {
        return dailyExposure() / 2 + 10 * Math.log10(years);
    }
}
