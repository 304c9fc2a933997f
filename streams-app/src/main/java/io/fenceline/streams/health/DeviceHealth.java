package io.fenceline.streams.health;

import io.fenceline.schemas.avro.Device;
import io.fenceline.schemas.avro.DeviceStatus;
import io.fenceline.schemas.site.AlertKind;
import io.fenceline.streams.state.Fields;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of the health of one monitor or mast. */
final class DeviceHealth {
    /** A fault that has been reported and has not cleared. */
    record Fault(long start, String message) {}

    final String source;
    final boolean mast;
    final Map<AlertKind, Fault> faults = new EnumMap<>(AlertKind.class);

    /** Whether it has ever sent fresh data. A monitor that is only fed old logs is never silent. */
    boolean live;

    long heardMillis;
    long reach;
    int step;
    long overloadedUntil;
    /** The minute up to which it has been looked at for being stuck. */
    long inspected;

    @Nullable
    DeviceStatus status;

    long clockAhead;

    long publishedMillis;
    boolean news;

    DeviceHealth(String source, boolean mast) {
        this.source = source;
        this.mast = mast;
    }

    String name() {
        return name(source, mast);
    }

    static String name(String source, boolean mast) {
        return (mast ? "mast/" : "monitor/") + source;
    }

    Device record(NavigableMap<Long, Double> checks) {
        Device device = new Device();
        device.setSource(source);
        device.setKind(mast ? "mast" : "monitor");
        device.setHeard(heardMillis == 0 ? null : Instant.ofEpochMilli(heardMillis));
        device.setReach(reach == 0 ? null : Instant.ofEpochSecond(reach));
        device.setClockAhead(status == null && clockAhead == 0 ? null : clockAhead);
        if (status != null) {
            device.setOnline(status.getOnline());
            device.setVersion(status.getVersion());
            device.setBacklog(status.getBacklog());
        }
        if (!checks.isEmpty()) {
            device.setChecked(Instant.ofEpochSecond(checks.lastKey()));
            device.setCheckOffset(checks.lastEntry().getValue());
        }
        return device;
    }

    void writeTo(ByteBuffer out) {
        Fields.putText(out, source);
        Fields.putFlag(out, mast);
        Fields.putFlag(out, live);
        out.putLong(heardMillis)
                .putLong(reach)
                .putInt(step)
                .putLong(overloadedUntil)
                .putLong(clockAhead);
        Fields.putAll(out, Stream.ofNullable(status).toList(), said -> {
            Fields.putFlag(out, said.getOnline());
            Fields.putText(out, Objects.requireNonNullElse(said.getVersion(), ""));
            out.putLong(Objects.requireNonNullElse(said.getBacklog(), -1L));
        });
        Fields.putAll(out, faults.entrySet(), fault -> {
            Fields.putText(out, fault.getKey().label());
            Fields.putText(
                    out.putLong(fault.getValue().start()), fault.getValue().message());
        });
    }

    static DeviceHealth read(ByteBuffer in) {
        DeviceHealth device = new DeviceHealth(Fields.getText(in), Fields.getFlag(in));
        device.live = Fields.getFlag(in);
        device.heardMillis = in.getLong();
        device.reach = in.getLong();
        device.step = in.getInt();
        device.overloadedUntil = in.getLong();
        device.clockAhead = in.getLong();
        Fields.getAll(in, () -> {
            boolean online = Fields.getFlag(in);
            String version = Fields.getText(in);
            long backlog = in.getLong();
            device.status =
                    new DeviceStatus(online, version.isEmpty() ? null : version, backlog < 0 ? null : backlog, null);
        });
        Fields.getAll(
                in,
                () -> device.faults.put(
                        AlertKind.of(Fields.getText(in)).orElseThrow(), new Fault(in.getLong(), Fields.getText(in))));
        return device;
    }
}
