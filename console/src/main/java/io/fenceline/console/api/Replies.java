package io.fenceline.console.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sends results as JSON or CSV, a page at a time. */
final class Replies {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .build();

    private static final int BUFFER_BYTES = 1 << 16;

    private Replies() {}

    static void json(Context request, JsonNode body) throws IOException {
        request.contentType("application/json").result(JSON.writeValueAsBytes(body));
    }

    static void one(Query query, ObjectNode item) throws IOException {
        if (query.wantsCsv()) {
            csv(query, List.of(item), Function.identity());
        } else {
            json(query.request(), item);
        }
    }

    /** Sends a whole list. */
    static <T> void list(Query query, List<T> items, Function<T, ObjectNode> render) throws IOException {
        if (query.wantsCsv()) {
            csv(query, items, render);
            return;
        }
        Context request = query.request().contentType("application/json");
        try (JsonGenerator out = JSON.createGenerator(new BufferedOutputStream(request.outputStream(), BUFFER_BYTES))) {
            out.writeStartArray();
            for (T item : items) {
                out.writeTree(render.apply(item));
            }
            out.writeEndArray();
        }
    }

    /**
     * Sends a page of a list that is in order of time.
     *
     * @param items what {@link Query#slice} asked for; one too many means that a next page is linked
     */
    static <T> void page(Query query, List<T> items, Function<T, Instant> time, Function<T, ObjectNode> render)
            throws IOException {
        List<T> page = items.subList(0, Math.min(query.limit(), items.size()));
        if (page.size() < items.size()) {
            Instant next = time.apply(items.get(page.size()));
            long skip =
                    page.stream().filter(item -> time.apply(item).equals(next)).count()
                            + (next.equals(query.range().from()) ? query.slice().skip() : 0);
            query.request().header("Link", "<" + address(query.request(), next, skip) + ">; rel=\"next\"");
        }
        list(query, page, render);
    }

    private static String address(Context request, Instant from, long skip) {
        Map<String, String> parameters = new LinkedHashMap<>();
        request.queryParamMap().forEach((name, values) -> parameters.put(name, String.join("", values)));
        parameters.put("from", from.toString());
        parameters.put("skip", skip == 0 ? "" : Long.toString(skip));
        return parameters.entrySet().stream()
                .filter(parameter -> !parameter.getValue().isEmpty())
                .map(it -> it.getKey() + "=" + URLEncoder.encode(it.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&", request.url() + "?", ""));
    }

    private static <T> void csv(Query query, List<T> items, Function<T, ObjectNode> render) throws IOException {
        Context request = query.request();
        String name = request.path()
                .replaceFirst("^/api/v1/(sites/)?", "")
                .replace("/monitors/", "-")
                .replaceAll("[^\\w.-]+", "-");
        request.header("Content-Disposition", "attachment; filename=\"" + name + ".csv\"")
                .contentType("text/csv; charset=utf-8");
        CsvTable.write(items, render, query.zone(), new BufferedOutputStream(request.outputStream(), BUFFER_BYTES));
    }
}
