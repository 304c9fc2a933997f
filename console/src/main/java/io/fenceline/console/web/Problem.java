package io.fenceline.console.web;

import io.javalin.http.HttpStatus;

/** Why a request is refused. The API sends it as RFC 9457 describes, and the console as a page. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    public Problem(int status, String detail) {
        super(detail);
        this.status = status;
    }

    public static Problem badRequest(String detail) {
        return new Problem(400, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(404, detail);
    }

    public static Problem starting() {
        return new Problem(503, "Fenceline is starting; try again shortly");
    }

    public int status() {
        return status;
    }

    public String title() {
        return HttpStatus.forStatus(status).getMessage();
    }
}
