package io.fenceline.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fenceline.cli.serve.Secrets;
import io.fenceline.schemas.InputException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;

/** Asks a running server. A refusal comes back as the server's own explanation. */
public final class ServerClient {
    private static final Duration PATIENCE = Duration.ofHours(6);

    private final String server;

    public ServerClient(String server) {
        if (!server.matches("https?://\\S+")) {
            throw new InputException("--url: expected an address like http://127.0.0.1:8080");
        }
        this.server = server.replaceFirst("/+$", "");
    }

    public static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public String get(String path) throws IOException, InterruptedException {
        return send("GET", path);
    }

    public JsonNode post(String path) throws IOException, InterruptedException {
        return new ObjectMapper().readTree(send("POST", path));
    }

    private String send(String method, String path) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(PATIENCE);
        Optional.ofNullable(Secrets.find("TOKEN"))
                .ifPresent(token -> request.header("Authorization", "Bearer " + token));
        HttpResponse<String> response;
        try {
            response = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new IOException(
                    "no server answers at " + server + "; name one with --url, or its data folder with --data", e);
        }
        if (response.statusCode() == 200) {
            return response.body();
        }
        boolean explained =
                response.headers().firstValue("Content-Type").orElse("").contains("problem+json");
        String why = explained
                ? new ObjectMapper().readTree(response.body()).path("detail").asText()
                : server + " answered " + response.statusCode();
        if (response.statusCode() < 500) {
            throw new InputException(why);
        }
        throw new IOException(why);
    }
}
