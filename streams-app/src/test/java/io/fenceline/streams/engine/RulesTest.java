package io.fenceline.streams.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.level.Samples;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.Budget;
import io.fenceline.schemas.avro.Position;
import io.fenceline.schemas.avro.UnitState;
import io.fenceline.schemas.avro.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that the batch calculation of {@link ConvergenceTest} does not cover, on figures worked by hand. */
class RulesTest {
    private static final Instant T = Instant.parse("2026-11-20T00:00:00Z");
    private static final String SITE = """
            id: s
            zone: UTC
            envelope: {length: 200 ft, width: 120 ft, axis: 90}
            monitors:
              - id: p1
                kind: far-field
                bearing: 0
                distance: 400 ft
                background: &quiet {LAeq: 0, octaves: {63: 0, 125: 0, 250: 0, 500: 0, 1000: 0, 2000: 0, 4000: 0, 8000: 0}}
              - {id: p2, kind: far-field, bearing: 180, distance: 400 ft, background: *quiet}
              - {id: farm, kind: estimate, bearing: 10, distance: 1121.92 m}
              - {id: hall, kind: near-field}
            """;

    private static Samples bands(Bandwidth width, Band first, float... levels) {
        return new Samples(T.getEpochSecond(), 3600, 1).withSpectra(new BandRange(width, first, levels.length), levels);
    }

    @Test
    void aResidenceIsEstimatedFromTheNearestMonitorBySpreadingAndAir() {
        Rig rig = new Rig(SITE.replace("bearing: 10", "bearing: 0"));
        rig.send("p1", bands(Bandwidth.OCTAVE, Band.HZ_63, 5, 5, 5, 5, 70, 5, 5, 5));
        rig.settle();
        Position farm = rig.farField("1h", T).getPositions().get(1);
        // 1 km further out, from a radius of 140.208 m; the air takes 4.164 dB/km at 1 kHz.
        double expected = 70 - 20 * Math.log10(1140.208 / 140.208) - 4.164;
        assertThat(farm)
                .extracting(Position::getKind, Position::getEstimatedFrom)
                .containsExactly("estimate", "p1");
        assertThat((double) farm.getOctaves().get(5).getPlant()).isCloseTo(expected, within(0.001));
        assertThat((double) farm.getLAeq().getPlant()).isCloseTo(expected, within(0.001));
    }

    @Test
    void anEstimateWithoutOctavesIsOnlyAnUpperBound() {
        Rig rig = new Rig(SITE + "limits: [{id: x, level: plant, max: 45, monitors: [farm]}]");
        rig.steady("p1", T, 3600, 60, 70);
        rig.settle();
        assertThat(rig.verdict("x", "farm", T).getOutcome()).isEqualTo("indeterminate");
        assertThat(rig.verdict("x", "farm", T).getReason()).contains("air absorption");
    }

    @Test
    void loudestTakesTheSpectrumOfThePositionWithTheHighestLAeq() {
        Rig rig = new Rig(
                SITE
                        + "limits: [{id: loud, level: 400ft, metric: octaves, across: loudest, max: {63: 65}}, {id: any, level: 400ft, metric: octaves, across: maximum, max: {63: 65}}]");
        rig.send("p1", bands(Bandwidth.OCTAVE, Band.HZ_63, 60, 50, 50, 50, 60, 50, 50, 50));
        rig.send("p2", bands(Bandwidth.OCTAVE, Band.HZ_63, 70, 40, 40, 40, 40, 40, 40, 40));
        rig.settle();
        assertThat(rig.verdict("loud", "", T).getOutcome()).isEqualTo("pass");
        assertThat(rig.verdict("any", "", T))
                .extracting(Verdict::getOutcome, Verdict::getBand)
                .containsExactly("fail", 63.0);
    }

    @ParameterizedTest
    @CsvSource({"100, 14.9, pass", "100, 15, fail", "125, 7.9, pass", "125, 8, fail", "400, 4.9, pass", "400, 5, fail"})
    void aThirdIsAToneByTheThresholdOfItsRange(double below, float rise, String outcome) {
        Rig rig = new Rig(SITE + "limits: [{id: x, metric: tones, monitors: [p1]}]");
        rig.send("p1", bands(Bandwidth.THIRD, Band.of(below).orElseThrow(), 40, 40 + rise, 30));
        rig.settle();
        assertThat(rig.verdict("x", "p1", T).getOutcome()).isEqualTo(outcome);
    }

    @Test
    void theDoseOfAShiftFollowsTheFiveDecibelRule() {
        Rig rig = new Rig(SITE + "limits: [{preset: osha}, {preset: near-field-85}]");
        rig.steady("hall", T, 1800, 1, 100);
        rig.steady("hall", T.plusSeconds(1800), 1800, 1, 79.9);
        rig.settle();
        // Four hours at 100 dB, where two are allowed.
        assertThat(rig.verdict("osha-dose", "hall", T).getLower()).isCloseTo(200, within(1e-6));
        assertThat(rig.alerts).extracting(Alert::getLimit).containsOnly("osha-dose", "near-field-85");
    }

    @Test
    void plantLdnCountsOffTimeAsNoEnergy() {
        Rig rig = new Rig(SITE + "background: {method: fixed}\nlimits: [{preset: ferc, monitors: [p1]}]");
        rig.plant(T.minusSeconds(3600), false);
        rig.plant(T.plusSeconds(5 * 3600), true);
        rig.plant(T.plusSeconds(9 * 3600), false);
        rig.steady("p1", T, 86_400, 60, 60);
        rig.settle();
        assertThat(rig.verdict("ferc", "p1", T).getLower())
                .isCloseTo(60 + 10 * Math.log10((2 * 10 + 2) / 24.0), within(1e-4));
    }

    @Test
    void aUnitThatReportsNoLoadHidesNoOthers() {
        Rig rig = new Rig(SITE + "limits: [{id: x, level: 400ft, max: 50, min-load: 40, monitors: [p1]}]");
        rig.plant(T, true);
        rig.send("gt2", new UnitState(T, true, null));
        rig.steady("p1", T, 3600, 60, 60);
        rig.settle();
        assertThat(rig.verdict("x", "p1", T).getOutcome()).isEqualTo("fail");
    }

    @Test
    void aBackgroundCanLastHalfADay() {
        Rig rig = new Rig(SITE + "background: {window: 12h}");
        rig.plant(T.minusSeconds(86_400), false);
        rig.plant(T, true);
        rig.steady("p1", T.minusSeconds(43_200), 43_200, 60, 45);
        rig.steady("p1", T, 60, 60, 60);
        rig.settle();
        rig.restart();
        rig.steady("p1", T.plusSeconds(60), 60, 60, 60);
        rig.settle();
        assertThat(rig.farField("1h", T).getPositions().get(0).getLAeq().getBackground())
                .isEqualTo(45f);
    }

    @Test
    void aSiteCanSetItsOwnNight() {
        Rig rig = new Rig(SITE + "day-parts: {day: \"06:30\", night: \"21:00\"}");
        rig.steady("p1", T, 86_400, 60, 50);
        rig.settle();
        assertThat(rig.levels("p1", "1d", T).getLdn()).isCloseTo(50 + 10 * Math.log10((14.5 + 95) / 24), within(1e-6));
    }

    @Test
    void theBudgetWarnsOnceWhileThereIsStillTime() {
        Rig rig = new Rig(SITE + "limits: [{id: x, period: 1h, max: 60, monitors: [p1]}]");
        rig.live("p1", 10, 60 + 10 * Math.log10(2));
        Budget budget = rig.verdict("x", "p1", Rig.START).getBudget();
        assertThat(budget.getSpent()).isCloseTo(1 / 3.0, within(1e-3));
        assertThat(budget.getSustainable()).isCloseTo(60 + 10 * Math.log10(40 / 50.0), within(1e-3));
        assertThat(budget.getRunsOut()).isCloseTo(Rig.START.plusSeconds(1800), within(2, ChronoUnit.SECONDS));
        rig.live("p1", 50, 58.9);
        assertThat(rig.alerts)
                .extracting(Alert::getKind, Alert::getState)
                .containsExactly(tuple("budget", "open"), tuple("budget", "closed"));
        assertThat(rig.alerts.get(0).getChanged()).isEqualTo(Rig.START.plusSeconds(300));
    }

    @Test
    void theLdnBudgetKnowsThatTheNightCostsTenTimesAsMuch() {
        Rig rig = new Rig(SITE + "limits: [{id: x, metric: Ldn, max: 55, monitors: [p1]}]");
        Instant midnight = Rig.START.truncatedTo(ChronoUnit.DAYS);
        rig.steady("p1", midnight, 12 * 3600, 60, 48.6);
        rig.pass(Duration.ZERO);
        Budget budget = rig.verdict("x", "p1", midnight).getBudget();
        double spent = 75 * Math.pow(10, 4.86) / (24 * Math.pow(10, 5.5));
        assertThat(budget.getSpent()).isCloseTo(spent, within(1e-6));
        assertThat(budget.getSustainable()).isCloseTo(55 + 10 * Math.log10((1 - spent) * 24 / 30), within(1e-6));
        assertThat(rig.alerts("budget")).isEmpty();
    }
}
