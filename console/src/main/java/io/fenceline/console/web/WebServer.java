package io.fenceline.console.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fenceline.console.history.DatabaseException;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.compression.Gzip;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves a table of endpoints over HTTP. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MAX_REQUEST_BYTES = 1 << 20;
    private static final String POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private final Javalin javalin;
    private final Function<Problem, String> problemPage;

    /** The function renders a refusal for a person with a browser. */
    public WebServer(List<Endpoint> endpoints, Function<Problem, String> problemPage) {
        this.problemPage = problemPage;
        this.javalin = Javalin.create(config -> configure(config, endpoints));
    }

    private void configure(JavalinConfig config, List<Endpoint> endpoints) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.jetty.threadPool = new QueuedThreadPool(48, 4);
        config.http.maxRequestSize = MAX_REQUEST_BYTES;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = new CompressionStrategy(null, new Gzip(1));
        config.routes.before(WebServer::protect);
        endpoints.forEach(
                endpoint -> config.routes.addHttpHandler(endpoint.method(), endpoint.path(), endpoint.handler()));
        config.routes.exception(
                HttpResponseException.class,
                (e, request) -> refuse(
                        request,
                        new Problem(
                                e.getStatus(),
                                e.getStatus() == 404
                                        ? "there is nothing at " + request.path()
                                        : String.valueOf(e.getMessage()))));
        config.routes.exception(Exception.class, (e, request) -> refuse(request, explain(e, request)));
    }

    public void start(String host, int port) {
        javalin.start(host, port);
    }

    private static void protect(Context request) {
        request.header("Content-Security-Policy", POLICY);
        request.header("X-Content-Type-Options", "nosniff");
        request.header("Referrer-Policy", "same-origin");
        String origin = request.header("Origin");
        if (origin != null && !request.method().equals(HandlerType.GET) && !origin.endsWith("://" + request.host())) {
            throw new Problem(403, "a page of another site may not make changes here");
        }
    }

    private static Problem explain(Exception failure, Context request) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof DatabaseException e && !e.blamesData()) {
            LOG.warn("{} was not answered: {}", request.path(), e.getMessage());
            return new Problem(503, "the history database does not answer; try again shortly");
        }
        LOG.error("{} failed", request.path(), failure);
        return new Problem(500, "the server failed; its log has the cause");
    }

    private void refuse(Context request, Problem problem) {
        request.status(problem.status());
        if (problem.status() == 503) {
            request.header("Retry-After", "5");
        }
        // Only a browser that is opening a page asks for XHTML.
        if (String.valueOf(request.header("Accept")).contains("application/xhtml+xml")) {
            request.contentType("text/html; charset=utf-8")
                    .result(problemPage.apply(problem).getBytes(StandardCharsets.UTF_8));
            return;
        }
        request.contentType("application/problem+json")
                .result(JSON.createObjectNode()
                        .put("type", "about:blank")
                        .put("title", problem.title())
                        .put("status", problem.status())
                        .put("detail", problem.getMessage())
                        .put("instance", request.path())
                        .toString()
                        .getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
