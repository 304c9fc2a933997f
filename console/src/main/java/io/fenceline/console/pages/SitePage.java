package io.fenceline.console.pages;

import io.fenceline.acoustics.farfield.Station;
import io.fenceline.acoustics.verdict.Limit;
import io.fenceline.console.history.History;
import io.fenceline.console.history.VerdictsTable;
import io.fenceline.console.view.Local;
import io.fenceline.console.web.Catalogue;
import io.fenceline.schemas.avro.Levels;
import io.fenceline.schemas.avro.Verdict;
import io.fenceline.schemas.site.Site;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One site: its plan, its limits and their budgets, and its charts.
 *
 * @param newest each microphone's newest minute
 * @param budgets the open periods that have one
 */
public record SitePage(
        Site site, Local local, Standing standing, Map<String, Levels> newest, List<Verdict> budgets, Window window) {
    static SitePage of(Catalogue catalogue, Context request, Instant now) {
        Site site = catalogue.site(request);
        History history = catalogue.history();
        Map<String, Levels> newest = new HashMap<>();
        site.monitors()
                .forEach(monitor ->
                        history.levels().latest(site.id(), monitor.id()).ifPresent(it -> newest.put(monitor.id(), it)));
        List<Verdict> budgets = history.verdicts().open(site.id()).stream()
                .map(VerdictsTable.Judged::verdict)
                .filter(verdict ->
                        verdict.getBudget() != null && verdict.getEnd().isAfter(now))
                .toList();
        Instant end = shownUntil(newest.values().stream().map(Levels::getEnd).max(Comparator.naturalOrder()), now);
        return new SitePage(
                site,
                new Local(site.zone(), now),
                Standing.of(site, history.verdicts().latest(site.id()), now),
                newest,
                budgets,
                Window.of(request, site.zone(), end, ""));
    }

    /** Now, so that an outage shows as a gap; but the end of the data when that is old, as with an imported log. */
    static Instant shownUntil(Optional<Instant> newestData, Instant now) {
        return newestData
                .filter(end -> end.isBefore(now.minus(Duration.ofHours(12))))
                .orElse(now);
    }

    public boolean hasFarField() {
        return site.monitors().stream().anyMatch(monitor -> monitor.station() instanceof Station.FarFieldPoint);
    }

    /** The limits that can be drawn beside the LAeq at 400 ft. */
    public List<Limit> limitsAt400Feet() {
        return site.limits().stream()
                .filter(limit ->
                        limit.level() == Limit.Level.AT_400_FT && limit.metric().equals("LAeq"))
                .toList();
    }
}
