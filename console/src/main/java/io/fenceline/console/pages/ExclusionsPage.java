package io.fenceline.console.pages;

import io.fenceline.console.history.AuditTrail;
import io.fenceline.console.history.Range;
import io.fenceline.console.view.Local;
import io.fenceline.console.web.Catalogue;
import io.fenceline.schemas.site.Site;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A site's exclusions and its audit trail, newest first. */
public record ExclusionsPage(
        Site site, Local local, List<AuditTrail.ExcludedStretch> exclusions, Paging<AuditTrail.Entry> trail) {
    static ExclusionsPage of(Catalogue catalogue, Context request, Instant now) {
        Site site = catalogue.site(request);
        AuditTrail audit = catalogue.history().audit();
        List<AuditTrail.ExcludedStretch> exclusions = new ArrayList<>(audit.exclusions(site.id(), Range.ALL));
        Collections.reverse(exclusions);
        return new ExclusionsPage(
                site,
                new Local(site.zone(), now),
                exclusions,
                Paging.of(request, slice -> audit.newest(site.id(), slice)));
    }
}
