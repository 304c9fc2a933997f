package io.fenceline.edge.agent;

import com.sun.net.httpserver.HttpServer;
import io.fenceline.schemas.InputException;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;

/** Serves the agent's metrics at /metrics, and nothing else. */
final class MetricsPage implements AutoCloseable {
    private final HttpServer server;

    MetricsPage(InetSocketAddress address, PrometheusMeterRegistry metrics) {
        try {
            server = HttpServer.create(new InetSocketAddress(address.getHostString(), address.getPort()), 0);
        } catch (IOException e) {
            throw new InputException(
                    "metrics cannot be served on " + address.getHostString() + ":" + address.getPort() + ": "
                            + e.getMessage(),
                    e);
        }
        server.createContext("/metrics", exchange -> {
            try (exchange) {
                byte[] page = metrics.scrape().getBytes(StandardCharsets.UTF_8);
                exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
                exchange.sendResponseHeaders(200, page.length);
                exchange.getResponseBody().write(page);
            }
        });
        server.start();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
