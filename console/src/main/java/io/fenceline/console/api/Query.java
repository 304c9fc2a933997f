package io.fenceline.console.api;

import io.fenceline.acoustics.time.Hours;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.time.Span;
import io.fenceline.console.history.MinuteFilter;
import io.fenceline.console.history.Range;
import io.fenceline.console.history.Slice;
import io.fenceline.console.web.Problem;
import io.fenceline.console.web.Times;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request's parameters. One that is not known is refused, since a mistyped filter would give a wrong figure. */
final class Query {
    static final List<String> LIST = List.of("from", "to", "format", "limit", "skip");
    static final List<String> FILTERS = List.of("plant", "weather", "hours");

    private static final int USUAL_LIMIT = 10_000;
    private static final int HIGHEST_LIMIT = 20_000;

    private final Context request;
    private final ZoneId zone;
    private int usualLimit = USUAL_LIMIT;

    @SafeVarargs
    Query(Context request, ZoneId zone, List<String>... known) {
        this.request = request;
        this.zone = zone;
        Set<String> names = new TreeSet<>();
        for (List<String> some : known) {
            names.addAll(some);
        }
        request.queryParamMap().forEach((name, values) -> {
            if (!name.isEmpty() && !names.contains(name)) {
                throw Problem.badRequest(
                        "there is no parameter '" + name + "' here; there are: " + String.join(", ", names));
            }
            if (values.size() > 1) {
                throw Problem.badRequest(name + " is given more than once");
            }
        });
    }

    Context request() {
        return request;
    }

    ZoneId zone() {
        return zone;
    }

    /** Null when it is missing or empty. */
    @Nullable
    String text(String name) {
        String value = request.queryParam(name);
        return value == null || value.isBlank() ? null : value;
    }

    @Nullable
    String choice(String name, List<String> choices) {
        String value = text(name);
        return value == null ? null : chosen(name, value, choices);
    }

    /** A list with commas between; empty when it is missing. */
    List<String> choices(String name, List<String> choices) {
        String value = text(name);
        return value == null
                ? List.of()
                : Arrays.stream(value.split(","))
                        .map(it -> chosen(name, it.strip(), choices))
                        .toList();
    }

    private static String chosen(String name, String value, List<String> choices) {
        if (!choices.contains(value)) {
            throw Problem.badRequest(name + " is '" + value + "'; expected one of " + String.join(", ", choices));
        }
        return value;
    }

    boolean flag(String name, boolean usual) {
        String value = choice(name, List.of("true", "false"));
        return value == null ? usual : value.equals("true");
    }

    boolean wantsCsv() {
        return "csv".equals(choice("format", List.of("json", "csv")));
    }

    Period period() {
        List<String> labels = Arrays.stream(Period.values()).map(Period::label).toList();
        return Optional.ofNullable(choice("period", labels))
                .flatMap(Period::of)
                .orElseThrow(
                        () -> Problem.badRequest("period is missing; expected one of " + String.join(", ", labels)));
    }

    /** An end that is left out is open. */
    Range range() {
        Instant from = time("from").orElse(Instant.MIN);
        Instant to = time("to").orElse(Instant.MAX);
        if (from.isAfter(to)) {
            throw Problem.badRequest("from (" + from + ") is after to (" + to + ")");
        }
        return new Range(amongReadings(from), amongReadings(to));
    }

    private static Instant amongReadings(Instant time) {
        return time.isBefore(Range.ALL.from())
                ? Range.ALL.from()
                : time.isAfter(Range.ALL.to()) ? Range.ALL.to() : time;
    }

    Span wholeMinutes() {
        Function<String, Instant> required = name -> time(name)
                .orElseThrow(
                        () -> Problem.badRequest(name + " is missing; expected a time such as 2026-03-22T05:00:00Z"));
        return Times.wholeMinutes(new Range(required.apply("from"), required.apply("to")));
    }

    private Optional<Instant> time(String name) {
        return Optional.ofNullable(text(name)).map(text -> Times.parse(name, text, zone));
    }

    MinuteFilter filter() {
        String weather = choice("weather", List.of("valid", "invalid"));
        String hours = text("hours");
        return new MinuteFilter(
                choice("plant", List.of("running", "off")),
                weather == null ? null : weather.equals("valid"),
                hours == null
                        ? null
                        : Hours.parse(hours)
                                .orElseThrow(() ->
                                        Problem.badRequest("hours is '" + hours + "'; expected such as 22:00-07:00")));
    }

    /** For a list of rows so small that a page can hold this many. */
    Query withPagesOf(int rows) {
        usualLimit = rows;
        return this;
    }

    int limit() {
        return number("limit", usualLimit, 1, Math.max(usualLimit, HIGHEST_LIMIT));
    }

    /** One row more than the page holds, which tells whether another page follows. */
    Slice slice() {
        return new Slice(number("skip", 0, 0, Integer.MAX_VALUE / 2), limit() + 1);
    }

    private int number(String name, int usual, int least, int most) {
        String text = text(name);
        long value = text == null ? usual : text.matches("\\d{1,12}") ? Long.parseLong(text) : -1;
        if (value < least) {
            throw Problem.badRequest(name + " is '" + text + "'; expected a whole number from " + least);
        }
        return (int) Math.min(value, most);
    }
}
