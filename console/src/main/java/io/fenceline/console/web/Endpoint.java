package io.fenceline.console.web;

import io.javalin.http.Handler;
import io.javalin.http.HandlerType;

/** One row of the server's table of routes. A path that concerns one site names it {@code {site}}. */
public record Endpoint(HandlerType method, String path, Access access, Handler handler) {
    public static Endpoint get(String path, Access access, Handler handler) {
        return new Endpoint(HandlerType.GET, path, access, handler);
    }

    public static Endpoint post(String path, Access access, Handler handler) {
        return new Endpoint(HandlerType.POST, path, access, handler);
    }
}
