package io.fenceline.console.history;

import io.fenceline.acoustics.farfield.Station;
import io.fenceline.acoustics.time.Hours;
import io.fenceline.acoustics.verdict.Limit;
import io.fenceline.schemas.avro.SiteDocument;
import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.Site;
import io.fenceline.schemas.site.SiteFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The site files: every version's text, and what SQL needs to know of the newest. */
public final class SitesTable {
    private final Database database;

    SitesTable(Database database) {
        this.database = database;
    }

    public void write(Sql sql, SiteDocument document) {
        Site site = SiteFile.parse(document.getFile(), document.getText());
        sql.execute(
                "INSERT INTO site_files (site, version, file, content) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                site.id(),
                site.version(),
                document.getFile(),
                document.getText());
        sql.execute("DELETE FROM sites WHERE site = ?", site.id());
        sql.execute(
                "INSERT INTO sites (site, name, zone, version, in_force) VALUES (?, ?, ?, ?, true)",
                site.id(),
                site.name(),
                site.zone().getId(),
                site.version());
        for (Monitor monitor : site.monitors()) {
            sql.execute(
                    "INSERT INTO site_monitors (site, monitor, name, kind) VALUES (?, ?, ?, ?)",
                    site.id(),
                    monitor.id(),
                    monitor.name(),
                    monitor.station().kind());
        }
        for (Limit limit : site.limits()) {
            Map<String, Double> bands = bandMaxima(limit);
            sql.execute(
                    "INSERT INTO site_limits (site, limit_id, level, metric, across, period, max, band_max, tolerance, hours, monitors)"
                            + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    site.id(),
                    limit.id(),
                    limit.level().label(),
                    limit.metric(),
                    limit.across().label(),
                    limit.period().label(),
                    bands.isEmpty() ? limit.checks().get(0).max() : null,
                    StoredJson.write(bands),
                    limit.tolerance(),
                    limit.hours().equals(Hours.ALL_DAY) ? null : limit.hours().toString(),
                    limit.stations().stream().map(Station::id).toArray(String[]::new));
        }
    }

    /** The maximum of each band, by its label; none for a limit on one number. */
    public static Map<String, Double> bandMaxima(Limit limit) {
        Map<String, Double> bands = new LinkedHashMap<>();
        limit.checks()
                .forEach(check -> check.criterion().band().ifPresent(band -> bands.put(band.label(), check.max())));
        return bands;
    }

    /** The site's file has gone. Its history stays. */
    public void retire(Sql sql, String site) {
        sql.execute("UPDATE sites SET in_force = false WHERE site = ?", site);
    }

    /** The site as its newest stored file describes it, in force or not. */
    public Optional<Site> find(String id) {
        return database.first(
                "SELECT file, content FROM sites JOIN site_files USING (site, version) WHERE site = ?",
                row -> SiteFile.parse(row.text("file"), row.text("content")),
                id);
    }

    /** The site as one version of its file described it. */
    public Optional<Site> find(String id, String version) {
        return database.first(
                "SELECT file, content FROM site_files WHERE site = ? AND version = ?",
                row -> SiteFile.parse(row.text("file"), row.text("content")),
                id,
                version);
    }

    public List<String> ids() {
        return database.list("SELECT site FROM sites ORDER BY site", row -> row.text("site"));
    }
}
