package io.fenceline.console.pages;

import io.fenceline.console.history.AlertsTable;
import io.fenceline.console.view.Local;
import io.fenceline.console.web.Catalogue;
import io.fenceline.schemas.site.Site;
import io.javalin.http.Context;
import java.time.Instant;

/** A site's alerts, newest first. */
public record AlertsPage(Site site, Local local, Paging<AlertsTable.Entry> alerts) {
    static AlertsPage of(Catalogue catalogue, Context request, Instant now) {
        Site site = catalogue.site(request);
        return new AlertsPage(
                site,
                new Local(site.zone(), now),
                Paging.of(request, slice -> catalogue.history().alerts().newest(site.id(), slice)));
    }
}
