package io.fenceline.console.web;

import io.fenceline.console.history.AlertsTable;
import io.fenceline.console.history.History;
import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.Site;
import io.fenceline.schemas.site.SiteDirectory;
import io.javalin.http.Context;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the site and the monitor that a request names. One that has left the site files keeps its history. */
public record Catalogue(SiteDirectory directory, History history) {
    public Optional<Site> find(String id) {
        return directory.find(id).or(() -> history.sites().find(id));
    }

    public Site site(Context request) {
        String id = request.pathParam("site");
        return find(id).orElseThrow(() -> Problem.notFound("there is no site '" + id + "'; /api/v1/sites lists them"));
    }

    public String monitor(Context request, Site site) {
        String id = request.pathParam("monitor");
        if (site.monitor(id).isEmpty() && history.levels().latest(site.id(), id).isEmpty()) {
            throw Problem.notFound("the site " + site.id() + " has no monitor '" + id + "'; it has "
                    + site.monitors().stream().map(Monitor::id).collect(Collectors.joining(", ")));
        }
        return id;
    }

    public AlertsTable.Entry alert(Context request, Site site) {
        String id = request.pathParam("alert");
        return history.alerts()
                .find(site.id(), id)
                .orElseThrow(() -> Problem.notFound("the site " + site.id() + " has no alert '" + id + "'"));
    }
}
