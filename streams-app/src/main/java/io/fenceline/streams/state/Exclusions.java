package io.fenceline.streams.state;

import io.fenceline.acoustics.time.Span;
import io.fenceline.acoustics.time.Spans;
import io.fenceline.schemas.avro.Exclusion;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The stretches that people have taken out of a site's verdicts, widened to whole minutes. */
public final class Exclusions {
    private record Entry(Span span, Set<String> monitors, boolean withdrawn) {}

    private final Records records;
    private final Map<String, Entry> entries = new HashMap<>();
    private final Map<String, Spans> byMonitor = new HashMap<>();

    Exclusions(Records records) {
        this.records = records;
        records.scan(Table.EXCLUSIONS, (id, time, in) -> {
            Set<String> monitors = new HashSet<>();
            Fields.getAll(in, () -> monitors.add(Fields.getText(in)));
            entries.put(id, new Entry(Fields.getSpan(in), monitors, Fields.getFlag(in)));
        });
    }

    /** Takes an exclusion or its withdrawal, in either order, and returns the time that this changes. */
    public Optional<Span> add(Exclusion exclusion) {
        Entry known = entries.get(exclusion.getId());
        if (known != null && (known.withdrawn() || !exclusion.getWithdrawn())) {
            return Optional.empty();
        }
        Span given = new Span(
                        exclusion.getStart().getEpochSecond(),
                        exclusion.getEnd().getEpochSecond())
                .alignedTo(60);
        Entry entry = new Entry(
                known == null ? given : known.span(), Set.copyOf(exclusion.getMonitors()), exclusion.getWithdrawn());
        entries.put(exclusion.getId(), entry);
        byMonitor.clear();
        records.put(Table.EXCLUSIONS, exclusion.getId(), 0, out -> {
            Fields.putAll(out, entry.monitors(), monitor -> Fields.putText(out, monitor));
            Fields.putSpan(out, entry.span());
            Fields.putFlag(out, entry.withdrawn());
        });
        return Optional.of(entry.span());
    }

    /** Callers only read it. */
    public Spans of(String monitor) {
        return byMonitor.computeIfAbsent(monitor, name -> {
            Spans excluded = new Spans();
            for (Entry entry : entries.values()) {
                if (!entry.withdrawn()
                        && (entry.monitors().isEmpty() || entry.monitors().contains(name))) {
                    excluded.add(entry.span());
                }
            }
            return excluded;
        });
    }
}
