package io.fenceline.console.report;

import io.fenceline.console.web.Access;
import io.fenceline.console.web.Catalogue;
import io.fenceline.console.web.Endpoint;
import io.fenceline.console.web.Problem;
import io.fenceline.console.web.Times;
import io.fenceline.schemas.InputException;
import io.fenceline.schemas.site.Site;
import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.LocalDate;

/** Serves the compliance report. */
public record ReportApi(Catalogue catalogue, Clock clock) {
    public Endpoint endpoint() {
        return Endpoint.get("/api/v1/sites/{site}/report", Access.READ, this::report);
    }

    private void report(Context request) {
        Site site = catalogue.site(request);
        LocalDate first = Times.date("first", request.queryParam("first"));
        LocalDate last = Times.date("last", request.queryParam("last"));
        String html;
        try {
            html = ComplianceReport.render(catalogue.history(), site, first, last, clock);
        } catch (InputException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
        String name = site.id().replaceAll("[^\\w.-]", "_") + "-" + first + "-" + last + ".html";
        String disposition = "true".equals(request.queryParam("download")) ? "attachment" : "inline";
        request.header("Content-Disposition", disposition + "; filename=\"" + name + "\"")
                .contentType("text/html; charset=utf-8")
                .result(html.getBytes(StandardCharsets.UTF_8));
    }
}
