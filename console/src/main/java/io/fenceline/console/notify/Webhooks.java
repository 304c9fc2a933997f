package io.fenceline.console.notify;

import io.fenceline.schemas.site.Route;
import io.fenceline.schemas.yaml.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Posts JSON, signed as the Standard Webhooks specification says. Redirects are not followed. */
final class Webhooks {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final String PREFIX = "whsec_";
    private static final String HMAC = "HmacSHA256";

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();
    private final Map<String, String> environment;

    Webhooks(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Returns the status, which is 2xx; any other is an {@link IOException}. */
    int post(Route.Webhook webhook, String id, String body, Instant now) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(webhook.url())
                .timeout(PATIENCE)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json")
                .header("User-Agent", "Fenceline")
                .header("webhook-id", id)
                .header("webhook-timestamp", Long.toString(now.getEpochSecond()));
        if (!webhook.secretEnv().isEmpty() || !webhook.secretFile().isEmpty()) {
            request.header(
                    "webhook-signature", "v1," + sign(key(webhook), id + "." + now.getEpochSecond() + "." + body));
        }
        // The body is not read, so a receiver that never finishes it holds nothing up.
        HttpResponse<InputStream> response = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        response.body().close();
        if (response.statusCode() / 100 != 2) {
            throw new IOException("the receiver answered " + response.statusCode());
        }
        return response.statusCode();
    }

    private byte[] key(Route.Webhook webhook) throws IOException {
        String place = webhook.secretEnv().isEmpty()
                ? "the file " + webhook.secretFile()
                : "the variable " + webhook.secretEnv();
        String secret = (webhook.secretEnv().isEmpty()
                        ? TextFiles.read(Path.of(webhook.secretFile()))
                        : environment.getOrDefault(webhook.secretEnv(), ""))
                .strip();
        if (secret.isEmpty()) {
            throw new IOException(place + " holds no secret; nothing is sent unsigned in its place");
        }
        String encoded = secret.startsWith(PREFIX) ? secret.substring(PREFIX.length()) : secret;
        if (!encoded.matches("[A-Za-z0-9+/]{2,}={0,2}")) {
            throw new IOException(place + " must hold " + PREFIX + " and then Base64");
        }
        return Base64.getDecoder().decode(encoded);
    }

    private static String sign(byte[] key, String content) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(key, HMAC));
            return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + HMAC, e);
        }
    }
}
