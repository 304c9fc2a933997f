package io.fenceline.streams.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Samples;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.CalibrationCheck;
import io.fenceline.schemas.avro.DeviceStatus;
import io.fenceline.schemas.avro.WeatherSamples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTest {
    private final Rig rig =
            new Rig("id: s\nzone: UTC\nmonitors: [{id: p1}]\nlimits: [{id: x, period: 15m, max: 60}]\n");

    private List<String> states(String kind) {
        return rig.alerts(kind).stream().map(Alert::getState).toList();
    }

    @Test
    void aSilentMonitorIsReportedOnceAcrossARestartAndClearsWhenHeard() {
        rig.live("p1", 2, 50);
        rig.pass(Duration.ofMinutes(5));
        assertThat(states("silent")).isEmpty();
        rig.pass(Duration.ofMinutes(1));
        rig.outage(Duration.ofMinutes(10));
        rig.pass(Duration.ofSeconds(5));
        rig.pass(Duration.ofHours(1));
        assertThat(states("silent")).containsExactly("open");
        rig.live("p1", 2, 50);
        assertThat(states("silent")).containsExactly("open", "closed");
    }

    @Test
    void anImportedLogRaisesNoHealthAlert() {
        rig.steady("p1", Rig.START.minus(Duration.ofDays(3)), 7200, 1, 50);
        rig.pass(Duration.ofHours(1));
        assertThat(rig.alerts).isEmpty();
    }

    @Test
    void aSilentMastHasAKindOfItsOwn() {
        rig.send(
                "mast",
                new WeatherSamples(
                        Rig.START.minusSeconds(60), 60, 1, List.of(2f), List.of(), List.of(), List.of(), List.of()));
        rig.live("p1", 7, 50);
        assertThat(rig.alerts)
                .extracting(Alert::getKind, Alert::getMonitor)
                .containsExactly(tuple("weather-silent", "mast"));
    }

    @Test
    void tenMinutesAtOneValueIsStuck() {
        for (int minute = 1; minute <= 12; minute++) {
            rig.steady("p1", rig.now.minusSeconds(60), 60, 1, 47.3);
            rig.pass(Duration.ofMinutes(1));
            assertThat(states("stuck")).hasSize(minute < 10 ? 0 : 1);
        }
        rig.live("p1", 1, 50);
        assertThat(states("stuck")).containsExactly("open", "closed");
    }

    @Test
    void anOverloadClearsAfterFiveCleanMinutes() {
        rig.send(
                "p1",
                new Samples(Rig.START.getEpochSecond() - 1, 1, 1)
                        .with(Broadband.LAEQ, 59)
                        .withFlags(new byte[] {Samples.OVERLOAD}));
        rig.live("p1", 4, 50);
        assertThat(states("overload")).containsExactly("open");
        rig.live("p1", 1, 50);
        assertThat(states("overload")).containsExactly("open", "closed");
    }

    @Test
    void aWrongClockClearsWhenFreshDataComes() {
        for (int i = 0; i < 3; i++) {
            rig.send("p1", new DeviceStatus(true, null, null, 31_536_000L + i));
            rig.pass(Duration.ofSeconds(5));
        }
        rig.live("p1", 1, 50);
        assertThat(states("clock")).containsExactly("open", "closed");
    }

    @ParameterizedTest
    @CsvSource({"95.0, fail, 0", "95.1, indeterminate, 1"})
    void driftBeyondOneDecibelPutsTheTimeBetweenChecksInDoubt(double second, String outcome, int alerts) {
        Instant start = Rig.START.minusSeconds(7200);
        rig.send("p1", new CalibrationCheck(start, 94.0, 94.0));
        rig.steady("p1", start, 900, 1, 70);
        rig.settle();
        rig.send("p1", new CalibrationCheck(start.plusSeconds(900), second, 94.0));
        rig.settle();
        assertThat(rig.verdict("x", "p1", start).getOutcome()).isEqualTo(outcome);
        assertThat(rig.alerts("calibration-drift")).hasSize(alerts);
    }

    @Test
    void laboratoryCalibrationFallsDueAfter24MonthsAndClearsWithANewDate() {
        String site = "id: s\nzone: UTC\nmonitors: [{id: p1, instrument: {calibrated: %s}}]\n";
        rig.reload(site.formatted("2025-01-02"));
        rig.pass(Duration.ofDays(1));
        assertThat(rig.alerts).isEmpty();
        rig.pass(Duration.ofDays(1));
        assertThat(rig.alerts.get(0).getMessage()).contains("2027-01-02");
        rig.reload(site.formatted("2026-12-03"));
        rig.pass(Duration.ofDays(1));
        assertThat(states("calibration-due")).containsExactly("open", "closed");
    }
}
