package io.fenceline.console.web;

import io.javalin.http.Handler;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Files that are packed with the program. */
public final class Resources {
    private Resources() {}

    public static String text(String path) {
        try (InputStream file = Objects.requireNonNull(Resources.class.getResourceAsStream(path), path)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a text file. A browser asks each time whether its copy is still good, so an upgrade shows at once. */
    public static Handler serving(String path, String mediaType) {
        return request -> {
            String text = text(path);
            request.header("ETag", '"' + Integer.toHexString(text.hashCode()) + '"')
                    .header("Cache-Control", "no-cache");
            request.contentType(mediaType + "; charset=utf-8").result(text.getBytes(StandardCharsets.UTF_8));
        };
    }
}
