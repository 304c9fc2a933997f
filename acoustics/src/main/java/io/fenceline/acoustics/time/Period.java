package io.fenceline.acoustics.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The periods that results are given for. They are half-open and aligned in the site's zone. */
public enum Period {
    MINUTE("1m"),
    QUARTER("15m"),
    HOUR("1h"),
    DAY("1d");

    private final String label;

    Period(String label) {
        this.label = label;
    }

    public static Optional<Period> of(String label) {
        return Arrays.stream(values())
                .filter(period -> period.label.equals(label))
                .findFirst();
    }

    public String label() {
        return label;
    }

    /** The period that holds this second. Every zone in use is a whole number of quarter hours from UTC. */
    public Span containing(long time, ZoneId zone) {
        return switch (this) {
            case MINUTE -> new Span(time, time + 1).alignedTo(60);
            case QUARTER -> new Span(time, time + 1).alignedTo(900);
            case HOUR -> hour(time, zone.getRules());
            case DAY -> day(time, zone);
        };
    }

    /** Every period that touches the given times, in order. */
    public List<Span> touching(Spans times, ZoneId zone) {
        List<Span> periods = new ArrayList<>();
        long next = Long.MIN_VALUE;
        for (Span span : times) {
            for (long time = Math.max(next, span.start()); time < span.end(); time = next) {
                Span period = containing(time, zone);
                periods.add(period);
                next = period.end();
            }
        }
        return periods;
    }

    public static Span day(LocalDate date, ZoneId zone) {
        return new Span(
                date.atStartOfDay(zone).toEpochSecond(),
                date.plusDays(1).atStartOfDay(zone).toEpochSecond());
    }

    private static Span day(long time, ZoneId zone) {
        LocalDate date = LocalDate.ofInstant(Instant.ofEpochSecond(time), zone);
        Span day = day(date, zone);
        // Where the clock goes back across midnight, the repeated minutes belong to the day that has begun.
        return day.contains(time) ? day : day(date.plusDays(1), zone);
    }

    /** A clock change of half an hour cuts the hour that it falls in. */
    private static Span hour(long time, ZoneRules rules) {
        int offset = offset(time, rules);
        long start = time - Math.floorMod(time + offset, 3600);
        long end = start + 3600;
        if (offset(start, rules) != offset) {
            start = rules.nextTransition(Instant.ofEpochSecond(start)).toEpochSecond();
        }
        if (offset(end - 1, rules) != offset) {
            end = rules.nextTransition(Instant.ofEpochSecond(time)).toEpochSecond();
        }
        return new Span(start, end).alignedTo(60);
    }

    private static int offset(long time, ZoneRules rules) {
        return rules.getOffset(Instant.ofEpochSecond(time)).getTotalSeconds();
    }
}
