package io.fenceline.acoustics.time;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hours by the local clock, which may run across midnight. Equal ends mean the whole day. */
public record Hours(LocalTime from, LocalTime to) {
    public static final Hours ALL_DAY = new Hours(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT);

    private static final int DAY = 86_400;
    private static final Set<DayOfWeek> EVERY_DAY = Set.of(DayOfWeek.values());
    private static final Pattern TIME = Pattern.compile("(\\d{1,2})(?::(\\d\\d))?");

    /** Reads "22:00-07:00" or "22-7". */
    public static Optional<Hours> parse(String text) {
        String[] ends = text.split("[-–]", -1);
        return ends.length == 2
                ? parseTime(ends[0]).flatMap(from -> parseTime(ends[1]).map(to -> new Hours(from, to)))
                : Optional.empty();
    }

    /** Reads "07:00" or "7"; 24:00 is midnight. */
    public static Optional<LocalTime> parseTime(String text) {
        Matcher time = TIME.matcher(text.strip());
        if (!time.matches()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(time.group(1));
        int minute = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
        return minute < 60 && hour * 60 + minute <= 24 * 60
                ? Optional.of(LocalTime.of(hour % 24, minute))
                : Optional.empty();
    }

    /** The length on a day with no clock change. */
    public int nominalSeconds() {
        return Math.floorMod(to.toSecondOfDay() - from.toSecondOfDay() - 1, DAY) + 1;
    }

    public boolean contains(LocalTime time) {
        return Math.floorMod(time.toSecondOfDay() - from.toSecondOfDay(), DAY) < nominalSeconds();
    }

    /** The parts of a span in which the local clock shows these hours. */
    public Spans within(Span span, ZoneId zone) {
        return within(span, zone, EVERY_DAY);
    }

    /** The same, on the given calendar days only. */
    public Spans within(Span span, ZoneId zone, Set<DayOfWeek> days) {
        if (from.equals(to) && days.size() == EVERY_DAY.size()) {
            return Spans.of(span);
        }
        Spans inside = new Spans();
        long time = span.start();
        while (time < span.end()) {
            Instant instant = Instant.ofEpochSecond(time);
            LocalDateTime local = LocalDateTime.ofInstant(instant, zone);
            boolean in = contains(local.toLocalTime());
            int second = local.toLocalTime().toSecondOfDay();
            int untilEdge = Math.floorMod((in ? to : from).toSecondOfDay() - second - 1, DAY) + 1;
            long next = Math.min(span.end(), time + Math.min(untilEdge, DAY - second));
            ZoneOffsetTransition change = zone.getRules().nextTransition(instant);
            next = change == null ? next : Math.min(next, change.toEpochSecond());
            if (in && days.contains(local.getDayOfWeek())) {
                inside.add(new Span(time, next));
            }
            time = next;
        }
        return inside;
    }

    @Override
    public String toString() {
        return from + "-" + to;
    }
}
