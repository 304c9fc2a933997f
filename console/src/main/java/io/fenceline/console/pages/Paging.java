package io.fenceline.console.pages;

import io.fenceline.console.history.Slice;
import io.javalin.http.Context;
import java.util.List;
import java.util.function.Function;

/** One page of a long list, counted from 1. */
public record Paging<T>(List<T> rows, int number, boolean hasMore) {
    private static final int ROWS = 100;

    static <T> Paging<T> of(Context request, Function<Slice, List<T>> read) {
        String asked = String.valueOf(request.queryParam("page"));
        int number = asked.matches("[1-9]\\d{0,5}") ? Integer.parseInt(asked) : 1;
        List<T> rows = read.apply(new Slice((number - 1) * ROWS, ROWS + 1));
        return new Paging<>(rows.subList(0, Math.min(ROWS, rows.size())), number, rows.size() > ROWS);
    }
}
