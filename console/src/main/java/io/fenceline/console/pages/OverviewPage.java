package io.fenceline.console.pages;

import io.fenceline.console.history.AlertsTable;
import io.fenceline.console.history.History;
import io.fenceline.console.history.VerdictsTable;
import io.fenceline.console.view.Local;
import io.fenceline.console.web.Caller;
import io.fenceline.console.web.Catalogue;
import io.fenceline.schemas.avro.Device;
import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Every site at a glance, the worst first.
 *
 * @param rejects how many messages were refused in the last 24 hours
 */
public record OverviewPage(
        List<Card> cards, List<Notice> notices, int moreNotices, List<String> troubles, long rejects) {
    private static final int MOST_NOTICES = 30;

    /** One site, with how many of its microphones were heard lately. */
    public record Card(Standing standing, Local local, long reporting, long microphones) {}

    /** An alert that is open, or an exceedance that nobody has acknowledged. */
    public record Notice(Site site, Local local, AlertsTable.Entry entry) {}

    static OverviewPage of(Catalogue catalogue, Caller caller, List<String> troubles, Instant now) {
        History history = catalogue.history();
        Map<String, List<VerdictsTable.Judged>> latest = history.verdicts().latest(null).stream()
                .collect(Collectors.groupingBy(it -> it.verdict().getSite()));
        Map<String, List<Device>> devices =
                history.devices().list(null).stream().collect(Collectors.groupingBy(Device::getSite));
        List<Card> cards = catalogue.directory().all().stream()
                .filter(site -> caller.sees(site.id()))
                .map(site -> card(
                        site,
                        latest.getOrDefault(site.id(), List.of()),
                        devices.getOrDefault(site.id(), List.of()),
                        now))
                .sorted(Comparator.comparing((Card card) -> card.standing().mark())
                        .reversed())
                .toList();
        List<Notice> notices = history.alerts().needingAttention(now.minus(Duration.ofDays(7))).stream()
                .filter(entry -> caller.sees(entry.alert().getSite()))
                .flatMap(entry -> catalogue
                        .directory()
                        .find(entry.alert().getSite())
                        .map(site -> new Notice(site, new Local(site.zone(), now), entry))
                        .stream())
                .toList();
        int shown = Math.min(MOST_NOTICES, notices.size());
        return new OverviewPage(
                cards,
                notices.subList(0, shown),
                notices.size() - shown,
                caller.seesAll() ? troubles : List.of(),
                caller.seesAll() ? history.rejects().countSince(now.minus(Duration.ofDays(1))) : 0);
    }

    private static Card card(Site site, List<VerdictsTable.Judged> latest, List<Device> devices, Instant now) {
        List<Monitor> microphones =
                site.monitors().stream().filter(Monitor::hasMicrophone).toList();
        long reporting = devices.stream()
                .filter(device -> device.getKind().equals("monitor")
                        && site.monitor(device.getSource()).isPresent())
                .filter(device -> HealthPage.isHeard(site, device, now))
                .count();
        return new Card(Standing.of(site, latest, now), new Local(site.zone(), now), reporting, microphones.size());
    }
}
