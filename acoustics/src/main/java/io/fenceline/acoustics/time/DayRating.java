package io.fenceline.acoustics.time;

import io.fenceline.acoustics.level.Decibels;
import java.time.LocalTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The 24-hour levels that weight evening and night more than day. */
public enum DayRating {
    LDN,
    LDEN,
    CNEL;

    /** Some hours of the day, and the decibels added to their level. */
    public record Part(String name, Hours hours, double penalty) {}

    public List<Part> parts(DayParts parts) {
        return switch (this) {
            case LDN -> List.of(new Part("day", parts.dayHours(), 0), new Part("night", parts.nightHours(), 10));
            case LDEN -> withEvening(parts, parts.ldenNight(), 5);
            case CNEL -> withEvening(parts, parts.night(), 4.77);
        };
    }

    private static List<Part> withEvening(DayParts parts, LocalTime night, double penalty) {
        return List.of(
                new Part("day", new Hours(parts.day(), parts.evening()), 0),
                new Part("evening", new Hours(parts.evening(), night), penalty),
                new Part("night", new Hours(night, parts.day()), 10));
    }

    /** Combines the parts' levels by their lengths. With a part empty there is no result. */
    public OptionalDouble combine(
            DayParts parts, Function<Hours, OptionalDouble> level, ToDoubleFunction<Hours> length) {
        double exposure = 0;
        double time = 0;
        for (Part part : parts(parts)) {
            OptionalDouble decibels = level.apply(part.hours());
            if (decibels.isEmpty()) {
                return decibels;
            }
            double duration = length.applyAsDouble(part.hours());
            exposure += duration * Decibels.energy(decibels.getAsDouble() + part.penalty());
            time += duration;
        }
        return OptionalDouble.of(Decibels.level(exposure / time));
    }
}
