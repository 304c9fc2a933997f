package io.fenceline.console.pages;

import io.fenceline.console.history.Range;
import io.fenceline.console.review.Review;
import io.fenceline.console.view.Links;
import io.fenceline.console.web.Caller;
import io.fenceline.console.web.Catalogue;
import io.fenceline.console.web.Times;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.site.Site;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Objects;

/** What the console's forms send. Each leads back to a page that shows the outcome. */
record ReviewForms(Catalogue catalogue, Review review) {
    void acknowledge(Context request) {
        Alert alert = catalogue.alert(request, catalogue.site(request)).alert();
        review.acknowledge(alert, actor(request), field(request, "note"));
        request.redirect(Links.alert(alert), HttpStatus.SEE_OTHER);
    }

    void exclude(Context request) {
        Site site = catalogue.site(request);
        Range stretch = new Range(
                Times.parse("From", field(request, "start"), site.zone()),
                Times.parse("To", field(request, "end"), site.zone()));
        review.exclude(site, stretch, request.formParams("monitor"), actor(request), field(request, "reason"));
        request.redirect(Links.site(site.id()) + "/exclusions", HttpStatus.SEE_OTHER);
    }

    void withdraw(Context request) {
        Site site = catalogue.site(request);
        review.withdraw(site, request.pathParam("exclusion"), actor(request), field(request, "note"));
        request.redirect(Links.site(site.id()) + "/exclusions", HttpStatus.SEE_OTHER);
    }

    private static String actor(Context request) {
        return Caller.of(request).actor(field(request, "by"));
    }

    private static String field(Context request, String name) {
        return Objects.requireNonNullElse(request.formParam(name), "");
    }
}
