package io.fenceline.console.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.schemas.avro.Evidence;
import io.fenceline.schemas.avro.Verdict;
import io.fenceline.schemas.site.Site;
import io.fenceline.schemas.site.SiteFile;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CalculationTest {
    private static final Instant DAY = Instant.parse("2026-03-22T00:00:00Z");

    private static List<String> lines(String limit, Evidence.Builder... evidence) {
        Site site = SiteFile.parse(
                "s.yaml", "{id: s, zone: UTC, monitors: [{id: m}], limits: [{id: l, period: 1d, " + limit + "}]}");
        Verdict verdict = Verdict.newBuilder()
                .setSite("s")
                .setLimit("l")
                .setPeriod("1d")
                .setStart(DAY)
                .setEnd(DAY.plusSeconds(86_400))
                .setRevision(1)
                .setSiteVersion("v")
                .setOutcome("pass")
                .setReason("")
                .setLevel(site.limits().get(0).level().label())
                .setMetric(site.limits().get(0).metric())
                .setAcross("each")
                .setMax(55)
                .setEvidence(Stream.of(evidence).map(Evidence.Builder::build).toList())
                .build();
        return Calculation.of(verdict, Optional.of(site)).stream()
                .flatMap(step -> step.lines().stream())
                .map(Calculation.Line::text)
                .toList();
    }

    private static Evidence.Builder line(String part, int seconds, double level) {
        return Evidence.newBuilder()
                .setMonitor("m")
                .setPart(part)
                .setSeconds(seconds)
                .setPossibleSeconds(seconds)
                .setStatus("measured")
                .setMeasured(level)
                .setLevel(level);
    }

    @Test
    void aSteadyLevelGivesTheTextbookLdn() {
        assertThat(lines(
                        "level: measured, metric: Ldn, max: 55",
                        line("day", 54_000, 48.6),
                        line("night", 32_400, 48.6)))
                .contains("10 lg((54000 × 10^(48.60/10) + 32400 × 10^((48.60 + 10)/10)) / 86400) = 55.01 dB");
    }

    @Test
    void aLevelNearItsBackgroundStaysAnUpperBoundToTheEnd() {
        assertThat(lines(
                        "level: plant, metric: Ldn, max: 55",
                        line("day", 43_200, 50)
                                .setStatus("indeterminate")
                                .setBackground(48.0)
                                .setPlant(50.0),
                        line("night", 0, 0).setStatus("off").setMeasured(null).setLevel(null)))
                .contains(
                        "50.00 − 48.00 = 2.00 dB, so at most 50.00 dB",
                        "10 lg((43200 × 10^(50.00/10)) / 86400) = at most 46.99 dB");
    }

    @Test
    void aToneIsHeldAgainstItsLouderNeighbour() {
        assertThat(lines(
                        "level: measured, metric: tones",
                        line("100 Hz", 60, 70),
                        line("80 Hz", 60, 50),
                        line("125 Hz", 60, 54)))
                .contains("70.00 − 54.00 = 16.00 dB");
    }
}
