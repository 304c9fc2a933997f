package io.fenceline.console.web;

import io.fenceline.acoustics.time.Span;
import io.fenceline.console.history.Range;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the times that people and programs send. */
public final class Times {
    private Times() {}

    /** ISO 8601. A date, or a time with no offset, is in the given zone. */
    public static Instant parse(String name, String text, ZoneId zone) {
        // A plus sign that was not escaped in an address arrives as a space.
        String iso = text.strip()
                .replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ", "$1T")
                .replace(' ', '+')
                .replaceFirst("(T.*[+-]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            if (!iso.toUpperCase(Locale.ROOT).contains("T")) {
                return LocalDate.parse(iso).atStartOfDay(zone).toInstant();
            }
            return iso.matches("(?i).*T.*[-+Z].*")
                    ? OffsetDateTime.parse(iso).toInstant()
                    : local(name, LocalDateTime.parse(iso), zone);
        } catch (DateTimeException e) {
            throw Problem.badRequest(
                    name + " is '" + text + "'; expected a time such as 2026-03-22T05:00:00Z, or a date");
        }
    }

    private static Instant local(String name, LocalDateTime time, ZoneId zone) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.size() != 1) {
            throw Problem.badRequest(name + " is " + time + ", which the clock change in " + zone
                    + (offsets.isEmpty()
                            ? " skips"
                            : " repeats; add the offset " + offsets.get(0) + " or " + offsets.get(1)));
        }
        return time.toInstant(offsets.get(0));
    }

    public static LocalDate date(String name, @Nullable String text) {
        try {
            return LocalDate.parse(String.valueOf(text).strip());
        } catch (DateTimeException e) {
            throw Problem.badRequest(name + (text == null ? " is missing" : " is '" + text + "'")
                    + "; expected a date such as 2026-03-22");
        }
    }

    /** Refuses a range that is empty, lies outside the years of readings, or cuts a minute. */
    public static Span wholeMinutes(Range range) {
        if (!range.from().isBefore(range.to())) {
            throw Problem.badRequest("the range must end after it starts");
        }
        for (Instant time : List.of(range.from(), range.to())) {
            if (!time.equals(time.truncatedTo(ChronoUnit.MINUTES))) {
                throw Problem.badRequest(time + " is not a whole minute");
            }
            if (time.isBefore(Instant.EPOCH) || time.isAfter(Range.ALL.to())) {
                throw Problem.badRequest(time + " is outside the years 1970 to 2199");
            }
        }
        return range.span();
    }
}
