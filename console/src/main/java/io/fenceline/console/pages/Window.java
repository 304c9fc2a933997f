package io.fenceline.console.pages;

import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.console.history.Range;
import io.fenceline.console.web.Times;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * The range of whole minutes that a page shows, and the links that move it.
 *
 * @param preset the length chosen, for a window that follows the newest data; empty for a fixed one
 * @param kept the other parameters, which each link carries along
 */
public record Window(Range range, String preset, String kept) {
    /** The lengths offered, by their names. */
    public static final List<String> PRESETS = List.of("10m", "1h", "6h", "24h", "7d", "30d", "365d");

    private static final long LONGEST = Duration.ofDays(3660).toSeconds();

    /** By default the last 24 hours, up to {@code newest}. */
    static Window of(Context request, ZoneId zone, Instant newest, String kept) {
        String from = request.queryParam("from");
        String to = request.queryParam("to");
        if (from != null && to != null) {
            Range asked = Range.of(new Range(Times.parse("From", from, zone), Times.parse("To", to, zone))
                    .span()
                    .alignedTo(60));
            return new Window(Range.of(Times.wholeMinutes(asked)), "", kept);
        }
        String preset = PRESETS.stream()
                .filter(it -> it.equals(request.queryParam("last")))
                .findFirst()
                .orElse("24h");
        Duration length = Duration.parse((preset.endsWith("d") ? "P" : "PT") + preset);
        Instant end = newest.minusSeconds(1).truncatedTo(ChronoUnit.MINUTES).plusSeconds(60);
        return new Window(new Range(end.minus(length), end), preset, kept);
    }

    public long seconds() {
        return range.span().seconds();
    }

    public String last(String length) {
        return "?last=" + length + kept;
    }

    /** Moved by half its length: -1 for earlier, 1 for later. */
    public String moved(int direction) {
        long shift = direction * Math.max(60, seconds() / 120 * 60);
        return link(new Span(range.span().start() + shift, range.span().end() + shift));
    }

    /** With its length multiplied, about the same middle. */
    public String scaled(double factor) {
        long length = Math.max(60, Math.min(LONGEST, (long) (seconds() * factor) / 60 * 60));
        long start = range.span().start() + (seconds() - length) / 120 * 60;
        return link(new Span(start, start + length));
    }

    private String link(Span span) {
        return query(Range.of(span)) + kept;
    }

    public static String query(Range range) {
        return "?from=" + range.from() + "&to=" + range.to();
    }

    /** The shortest period of which the window holds no more than this many. */
    public Period period(int points) {
        return seconds() <= 60L * points
                ? Period.MINUTE
                : seconds() <= 900L * points ? Period.QUARTER : seconds() <= 3600L * points ? Period.HOUR : Period.DAY;
    }

    /** What a chart asks the API for: the window, from the start of the period that it begins in. */
    public String periods(Period period, ZoneId zone) {
        Span first = period.containing(range.span().start(), zone);
        return query(Range.of(new Span(first.start(), range.span().end()))) + "&period=" + period.label();
    }
}
