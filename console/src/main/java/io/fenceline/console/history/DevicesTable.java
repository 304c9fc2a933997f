package io.fenceline.console.history;

import io.fenceline.schemas.avro.Device;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest news of each monitor and mast. */
public final class DevicesTable {
    private static final Upsert<Device> ROWS = new Upsert<Device>("devices")
            .key("site", Device::getSite)
            .key("kind", Device::getKind)
            .key("source", Device::getSource)
            .set("revision", Device::getRevision)
            .set("heard_at", Device::getHeard)
            .set("reach_at", Device::getReach)
            .set("online", Device::getOnline)
            .set("version", Device::getVersion)
            .set("backlog", Device::getBacklog)
            .set("clock_ahead", Device::getClockAhead)
            .set("checked_at", Device::getChecked)
            .set("check_offset", Device::getCheckOffset);

    private final Database database;

    DevicesTable(Database database) {
        this.database = database;
    }

    public void write(Sql sql, List<Device> records) {
        ROWS.write(
                sql,
                Upsert.newest(records, it -> List.of(it.getSite(), it.getKind(), it.getSource()), Device::getRevision));
    }

    /** A null site means every site. */
    public List<Device> list(@Nullable String site) {
        return database.list(
                "SELECT * FROM devices WHERE ?::text IS NULL OR site = ? ORDER BY site, kind DESC, source",
                row -> new Device(
                        row.text("site"),
                        row.text("source"),
                        row.text("kind"),
                        row.whole("revision"),
                        row.timeOrNull("heard_at"),
                        row.timeOrNull("reach_at"),
                        row.flagOrNull("online"),
                        row.textOrNull("version"),
                        row.wholeOrNull("backlog"),
                        row.wholeOrNull("clock_ahead"),
                        row.timeOrNull("checked_at"),
                        row.numberOrNull("check_offset")),
                site,
                site);
    }
}
