package io.fenceline.console.report;

import io.fenceline.acoustics.exposure.Annoyance;
import io.fenceline.acoustics.farfield.LeftOut;
import io.fenceline.acoustics.farfield.Station;
import io.fenceline.acoustics.time.Period;
import io.fenceline.acoustics.verdict.Sufficiency;
import io.fenceline.console.history.History;
import io.fenceline.console.history.MinuteFilter;
import io.fenceline.console.history.Range;
import io.fenceline.console.view.Words;
import io.fenceline.schemas.avro.FarField;
import io.fenceline.schemas.avro.Levels;
import io.fenceline.schemas.avro.Position;
import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What one microphone gave over a report's days.
 *
 * @param days its days with data, by their start
 * @param validSeconds the running time that counted towards the plant's level
 * @param leftOut the measured time that did not, by reason
 */
public record MonitorRecord(
        Monitor monitor,
        Levels whole,
        Map<Instant, Levels> days,
        long validSeconds,
        long withoutWeather,
        Map<String, Long> leftOut) {
    static MonitorRecord of(History history, Site site, Monitor monitor, Range range, List<FarField> farField) {
        List<Position> positions = farField.stream()
                .flatMap(day -> day.getPositions().stream())
                .filter(position -> position.getMonitor().equals(monitor.id()))
                .toList();
        Map<String, Long> leftOut = new HashMap<>();
        positions.forEach(position ->
                position.getExcluded().forEach((reason, seconds) -> leftOut.merge(reason, (long) seconds, Long::sum)));
        return new MonitorRecord(
                monitor,
                history.sums(site).summary(monitor.id(), range.span(), MinuteFilter.NONE),
                history.levels().list(site.id(), monitor.id(), Period.DAY, range, Integer.MAX_VALUE).stream()
                        .collect(Collectors.toMap(Levels::getStart, Function.identity())),
                positions.stream().mapToLong(Position::getSeconds).sum(),
                positions.stream().mapToLong(Position::getSecondsWithoutWeather).sum(),
                leftOut);
    }

    public String ldn(Instant day) {
        Levels levels = days.get(day);
        if (levels == null || levels.getLdn() == null) {
            return Words.NOTHING;
        }
        boolean thin = levels.getSeconds()
                < Sufficiency.STANDARD.measured()
                        * Duration.between(levels.getStart(), levels.getEnd()).toSeconds();
        return Words.level(levels.getLdn()) + (thin ? "*" : "");
    }

    /** Schultz's curve is about people at home, so a microphone inside the plant has no figure. */
    public String highlyAnnoyed() {
        Double ldn = whole.getLdn();
        if (ldn == null || monitor.station() instanceof Station.NearField) {
            return Words.NOTHING;
        }
        OptionalDouble percent = Annoyance.highlyAnnoyed(ldn);
        return percent.isPresent()
                ? Words.level(percent.getAsDouble()) + " %"
                : ldn < Annoyance.LOWEST_LDN ? "under 1 %" : "off the curve";
    }

    public String leftOut(LeftOut reason) {
        long seconds = leftOut.getOrDefault(reason.label(), 0L);
        return seconds == 0 ? Words.NOTHING : Words.length(seconds);
    }
}
