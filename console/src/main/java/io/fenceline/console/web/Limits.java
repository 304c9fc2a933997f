package io.fenceline.console.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The limits of a request's size and nesting. */
final class Limits {
    static final int HEADER_BYTES = 16 << 10;
    static final int SCHEMA_BYTES = 1 << 20;

    private static final int BODY_BYTES = 64 << 10;
    private static final int DEEPEST = 16;
    private static final JsonFactory JSON = new JsonFactory();

    private Limits() {}

    static void checkBody(Context request, Access access) throws IOException {
        if (!request.method().equals(HandlerType.POST)) {
            return;
        }
        if (request.isMultipart()) {
            throw new Problem(415, "no path here takes an upload; send JSON, or a URL-encoded form");
        }
        int most = access == Access.REGISTRY || access == Access.REGISTER ? SCHEMA_BYTES : BODY_BYTES;
        if (request.req().getContentLengthLong() > most || isLonger(request, most)) {
            throw new Problem(413, "the body is larger than " + (most >> 10) + " KiB");
        }
        if (isTooDeep(request.bodyAsBytes())) {
            throw Problem.badRequest("the body is nested more than " + DEEPEST + " levels deep");
        }
    }

    /** A body in chunks has no length ahead of it. The server stops reading one past {@link #SCHEMA_BYTES}. */
    private static boolean isLonger(Context request, int most) {
        try {
            return request.bodyAsBytes().length > most;
        } catch (HttpResponseException e) {
            if (e.getStatus() != 413) {
                throw e;
            }
            return true;
        }
    }

    private static boolean isTooDeep(byte[] body) throws IOException {
        try (JsonParser parser = JSON.createParser(new String(body, StandardCharsets.UTF_8))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (parser.getParsingContext().getNestingDepth() > DEEPEST) {
                    return true;
                }
            }
            return false;
        } catch (JsonProcessingException e) {
            // A form, or a mistake that the handler will explain.
            return false;
        }
    }
}
