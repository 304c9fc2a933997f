package io.fenceline.console.view;

import io.fenceline.acoustics.time.Period;
import io.fenceline.console.history.Range;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Times as a site's people read them: by its own clock. */
public record Local(ZoneId zone, Instant now) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.US);
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.US);
    private static final DateTimeFormatter ZONE = DateTimeFormatter.ofPattern("zzz", Locale.US);

    public LocalDate today() {
        return LocalDate.ofInstant(now, zone);
    }

    public String day(Instant time) {
        return DAY.format(time.atZone(zone));
    }

    public static String date(LocalDate date) {
        return DATE.format(date);
    }

    /** Such as "22 Mar 2026, 05:00 CDT". The zone tells apart the two hours that a clock change repeats. */
    public String time(@Nullable Instant time) {
        return time == null ? Words.NOTHING : DATE.format(time.atZone(zone)) + ", " + clock(time);
    }

    public String clock(Instant time) {
        return CLOCK.format(time.atZone(zone)) + " " + ZONE.format(time.atZone(zone));
    }

    public String stretch(Instant start, @Nullable Instant end) {
        if (end == null) {
            return "since " + time(start);
        }
        ZonedDateTime first = start.atZone(zone);
        ZonedDateTime last = end.atZone(zone);
        if (Period.DAY.containing(start.getEpochSecond(), zone).equals(new Range(start, end).span())) {
            return DATE.format(first);
        }
        boolean oneDay = first.toLocalDate().equals(last.minusNanos(1).toLocalDate());
        return oneDay && first.getOffset().equals(last.getOffset())
                ? DATE.format(first) + ", " + CLOCK.format(first) + "–"
                        + clock(end).replaceFirst("^00:00", "24:00")
                : time(start) + " to " + time(end);
    }

    public String stretch(Range range) {
        return stretch(range.from(), range.to());
    }

    public String ago(@Nullable Instant time) {
        return time == null
                ? "never"
                : Words.length(Math.max(0, Duration.between(time, now).toSeconds())) + " ago";
    }

    /** The value of a form's field. It carries its offset only where the clock alone would be ambiguous. */
    public String field(Instant time) {
        ZonedDateTime local = time.truncatedTo(ChronoUnit.MINUTES).atZone(zone);
        return isRepeated(time)
                ? local.toOffsetDateTime().toString()
                : local.toLocalDateTime().toString();
    }

    public String fieldType(Instant time) {
        return isRepeated(time) ? "text" : "datetime-local";
    }

    private boolean isRepeated(Instant time) {
        return zone.getRules()
                        .getValidOffsets(LocalDateTime.ofInstant(time, zone))
                        .size()
                > 1;
    }
}
