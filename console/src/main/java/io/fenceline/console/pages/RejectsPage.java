package io.fenceline.console.pages;

import io.fenceline.console.history.Range;
import io.fenceline.console.history.RejectsTable;
import io.fenceline.console.view.Local;
import io.fenceline.console.web.Catalogue;
import io.fenceline.schemas.site.Site;
import io.fenceline.schemas.site.SiteDirectory;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What was refused, newest first: for one site, or with none for all. */
public record RejectsPage(@Nullable Site site, SiteDirectory sites, Instant now, Paging<RejectsTable.Entry> rejects) {
    static RejectsPage of(Catalogue catalogue, Context request, boolean ofSite, Instant now) {
        Site site = ofSite ? catalogue.site(request) : null;
        String id = site == null ? null : site.id();
        return new RejectsPage(
                site,
                catalogue.directory(),
                now,
                Paging.of(request, slice -> catalogue.history().rejects().newest(id, Range.ALL, slice)));
    }

    public String arrival(RejectsTable.Entry reject) {
        return new Local(sites.find(reject.site()).map(Site::zone).orElse(ZoneId.of("UTC")), now).time(reject.at());
    }
}
