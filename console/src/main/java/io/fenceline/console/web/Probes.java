package io.fenceline.console.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What supervisors and Prometheus ask of every process, whatever its roles. */
public final class Probes {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Probes() {}

    /** The supplier names what is not ready; nothing, once a published reading would be processed. */
    public static List<Endpoint> endpoints(Supplier<List<String>> awaited, PrometheusMeterRegistry meters) {
        return List.of(
                Endpoint.get("/healthz", Access.PUBLIC, request -> answer(request, Map.of("status", "up"))),
                Endpoint.get("/readyz", Access.PUBLIC, request -> {
                    List<String> parts = awaited.get();
                    request.status(parts.isEmpty() ? 200 : 503);
                    answer(request, Map.of("status", parts.isEmpty() ? "ready" : "not ready", "waitingFor", parts));
                }),
                Endpoint.get(
                        "/metrics",
                        Access.METRICS,
                        request -> request.contentType("text/plain; version=0.0.4; charset=utf-8")
                                .result(meters.scrape())));
    }

    private static void answer(Context request, Map<String, ?> body) throws IOException {
        request.contentType("application/json").result(JSON.writeValueAsBytes(new TreeMap<>(body)));
    }
}
