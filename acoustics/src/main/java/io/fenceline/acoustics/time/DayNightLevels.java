package io.fenceline.acoustics.time;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Ldn and its kin. Each part is the energy mean over the time covered in its hours. */
public record DayNightLevels(
        OptionalDouble lday, OptionalDouble lnight, OptionalDouble ldn, OptionalDouble lden, OptionalDouble cnel) {

    /**
     * For one local day, weighting the parts by their real lengths, or for any other range, by their nominal hours.
     *
     * @param level the LAeq over the given times
     */
    public static DayNightLevels of(Span range, ZoneId zone, DayParts parts, Function<Spans, OptionalDouble> level) {
        Map<Hours, OptionalDouble> known = new HashMap<>();
        return pooled(
                range, zone, parts, hours -> known.computeIfAbsent(hours, h -> level.apply(h.within(range, zone))));
    }

    /** The same, given the LAeq of all the range's time within some hours of the day. */
    public static DayNightLevels pooled(
            Span range, ZoneId zone, DayParts parts, Function<Hours, OptionalDouble> level) {
        boolean oneDay = Period.DAY.containing(range.start(), zone).equals(range);
        ToDoubleFunction<Hours> length =
                hours -> oneDay ? hours.within(range, zone).seconds() : hours.nominalSeconds();
        return new DayNightLevels(
                level.apply(parts.dayHours()),
                level.apply(parts.nightHours()),
                DayRating.LDN.combine(parts, level, length),
                DayRating.LDEN.combine(parts, level, length),
                DayRating.CNEL.combine(parts, level, length));
    }
}
