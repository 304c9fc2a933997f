package io.fenceline.console.history;

import com.fasterxml.jackson.core.type.TypeReference;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Alerts of every kind, each in its newest state. */
public final class AlertsTable {
    private static final TypeReference<Verdict> VERDICT = new TypeReference<>() {};
    private static final String SELECT = "SELECT * FROM fenceline.alerts WHERE ";
    private static final Upsert<Alert> ROWS = new Upsert<Alert>("alerts")
            .key("site", Alert::getSite)
            .key("id", Alert::getId)
            .set("kind", Alert::getKind)
            .set("limit_id", Alert::getLimit)
            .set("monitor", Alert::getMonitor)
            .set("start_at", Alert::getStart)
            .set("end_at", Alert::getEnd)
            .set("level", Alert::getLevel)
            .set("max", Alert::getMax)
            .set("state", Alert::getState)
            .set("message", Alert::getMessage)
            .set("revision", Alert::getRevision)
            .set("site_version", Alert::getSiteVersion)
            .set("changed_at", Alert::getChanged)
            .setUnlessNull("evidence", alert -> StoredJson.write(alert.getEvidence()));

    private final Database database;

    /** An alert, and who first acknowledged it. */
    public record Entry(
            Alert alert,
            @Nullable Instant acknowledgedAt,
            @Nullable String acknowledgedBy) {}

    AlertsTable(Database database) {
        this.database = database;
    }

    public void write(Sql sql, List<Alert> records) {
        Function<Alert, List<?>> key = alert -> List.of(alert.getSite(), alert.getId());
        // Evidence goes in first, because a later change in the same batch may come without it.
        List<Alert> withEvidence =
                records.stream().filter(it -> it.getEvidence() != null).toList();
        List<Alert> without =
                records.stream().filter(it -> it.getEvidence() == null).toList();
        ROWS.write(sql, Upsert.newest(withEvidence, key, Alert::getRevision));
        ROWS.write(sql, Upsert.newest(without, key, Alert::getRevision));
    }

    public Optional<Entry> find(String site, String id) {
        return database.first(SELECT + "site = ? AND id = ?", AlertsTable::read, site, id);
    }

    /** The alerts that start in the range, in order. An empty filter lets all through. */
    public List<Entry> list(String site, Range range, List<String> kinds, List<String> states, Slice slice) {
        return database.list(
                SELECT
                        + "site = ? AND start_at >= ? AND start_at < ? AND (? OR kind = ANY (?)) AND (? OR state = ANY (?))"
                        + " ORDER BY start_at, id OFFSET ? LIMIT ?",
                AlertsTable::read,
                site,
                range.from(),
                range.to(),
                kinds.isEmpty(),
                kinds.toArray(String[]::new),
                states.isEmpty(),
                states.toArray(String[]::new),
                slice.skip(),
                slice.limit());
    }

    /** Every alert that touches the range, in order. */
    public List<Entry> touching(String site, Range range) {
        return database.list(
                SELECT + "site = ? AND start_at < ? AND (end_at IS NULL OR end_at > ?) ORDER BY start_at, id",
                AlertsTable::read,
                site,
                range.to(),
                range.from());
    }

    /** A site's alerts, newest first. */
    public List<Entry> newest(String site, Slice slice) {
        return database.list(
                SELECT + "site = ? ORDER BY start_at DESC, id OFFSET ? LIMIT ?",
                AlertsTable::read,
                site,
                slice.skip(),
                slice.limit());
    }

    /** Over all sites: the open alerts, and the closed exceedances since a time that nobody has acknowledged. */
    public List<Entry> needingAttention(Instant since) {
        return database.list(
                SELECT + "state = 'open' OR (state = 'closed' AND kind = 'exceedance' AND acknowledged_at IS NULL"
                        + " AND changed_at >= ?) ORDER BY kind <> 'exceedance', state <> 'open', start_at DESC",
                AlertsTable::read,
                since);
    }

    private static Entry read(Row row) {
        Alert alert = new Alert();
        alert.setSite(row.text("site"));
        alert.setId(row.text("id"));
        alert.setKind(row.text("kind"));
        alert.setLimit(row.textOrNull("limit_id"));
        alert.setMonitor(row.textOrNull("monitor"));
        alert.setStart(row.time("start_at"));
        Instant end = row.timeOrNull("end_at");
        if (end != null) {
            alert.setEnd(end);
        }
        alert.setLevel(row.numberOrNull("level"));
        alert.setMax(row.numberOrNull("max"));
        alert.setState(row.text("state"));
        alert.setMessage(row.text("message"));
        alert.setRevision(row.whole("revision"));
        alert.setSiteVersion(row.text("site_version"));
        alert.setChanged(row.time("changed_at"));
        String evidence = row.textOrNull("evidence");
        alert.setEvidence(evidence == null ? null : StoredJson.read(evidence, VERDICT));
        return new Entry(alert, row.timeOrNull("acknowledged_at"), row.textOrNull("acknowledged_by"));
    }
}
