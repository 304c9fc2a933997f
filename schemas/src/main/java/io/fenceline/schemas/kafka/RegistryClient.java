package io.fenceline.schemas.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A client of Confluent's schema registry API. While the registry is down it waits, until it is closed. */
final class RegistryClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryClient.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final long LONGEST_PAUSE_MILLIS = 2000;
    private static final int SCHEMA_NOT_FOUND = 40403;

    private final String address;
    private final @Nullable String credentials;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final CountDownLatch closed = new CountDownLatch(1);

    private record Answer(int status, JsonNode body) {}

    /** The address may carry {@code user:password@} for basic authentication */
    RegistryClient(URI registry) {
        this.credentials = registry.getUserInfo();
        this.address = addressOf(registry);
    }

    /** The address without its credentials, fit for a log. */
    static String addressOf(URI registry) {
        return registry.toString().replaceFirst("//[^/]*@", "//").replaceFirst("/+$", "");
    }

    /** The id of this schema under the subject. The registry refuses one that breaks the subject's earlier versions. */
    int register(String subject, Schema schema) {
        String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
        // Looking it up first lets a client with read access use schemas that were registered for it.
        Answer known = send("/subjects/" + subject, body, answer -> answer.status() == 404);
        Answer answer = known.status() == 200
                ? known
                : send("/subjects/" + subject + "/versions", body, it -> it.status() == 409 || it.status() == 422);
        if (answer.status() != 200) {
            throw new SerializationException("the registry at " + address + " refused " + schema.getName() + " for "
                    + subject + ": " + answer.body().path("message").asText());
        }
        int id = answer.body().path("id").asInt();
        schemas.putIfAbsent(id, schema);
        return id;
    }

    Schema schema(int id) {
        Schema known = schemas.get(id);
        if (known != null) {
            return known;
        }
        Answer answer = send(
                "/schemas/ids/" + id, null, it -> it.body().path("error_code").asInt() == SCHEMA_NOT_FOUND);
        if (answer.status() != 200) {
            throw new SerializationException("the registry at " + address + " has no schema " + id);
        }
        Schema schema = new Schema.Parser().parse(answer.body().path("schema").asText());
        schemas.put(id, schema);
        return schema;
    }

    /** Repeats the request until it succeeds or is refused for good. Anything else is the registry's own trouble. */
    private Answer send(String path, @Nullable String body, Predicate<Answer> isFinal) {
        HttpRequest request = request(path, body);
        try {
            for (int attempt = 0; ; attempt++) {
                String trouble;
                try {
                    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
                    Answer answer = new Answer(response.statusCode(), JSON.readTree(response.body()));
                    if (answer.status() == 200 || isFinal.test(answer)) {
                        return answer;
                    }
                    trouble = "status " + answer.status();
                } catch (IOException e) {
                    trouble = e.getClass().getSimpleName();
                }
                if (attempt % 30 == 6) {
                    LOG.warn("Waiting for the schema registry at {} ({})", address, trouble);
                }
                long pause = Math.min(LONGEST_PAUSE_MILLIS, 100L << Math.min(attempt, 8));
                if (closed.await(pause, TimeUnit.MILLISECONDS)) {
                    break;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new RegistryUnavailableException("stopped waiting for the schema registry at " + address);
    }

    private HttpRequest request(String path, @Nullable String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(TIMEOUT)
                .header("Accept", MEDIA_TYPE);
        if (credentials != null) {
            byte[] bytes = credentials.getBytes(StandardCharsets.UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(bytes));
        }
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return request.build();
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
