package io.fenceline.streams.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.time.Span;
import io.fenceline.schemas.avro.Alert;
import io.fenceline.schemas.avro.FarField;
import io.fenceline.schemas.avro.Reject;
import io.fenceline.schemas.avro.Reprocess;
import io.fenceline.schemas.avro.Seal;
import io.fenceline.schemas.avro.WeatherSamples;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class SealingTest {
    private static final Instant DAY = Instant.parse("2026-03-01T00:00:00Z");
    private static final Span RANGE = new Span(DAY.getEpochSecond(), DAY.getEpochSecond() + 86_400);
    private static final String SITE = """
            id: s
            zone: UTC
            envelope: {length: 200 ft, width: 120 ft, axis: 90}
            monitors:
              - {id: p1, kind: far-field, bearing: 0, distance: 250 ft}
              - {id: p2, kind: far-field, bearing: 0, distance: 400 ft}
            limits: [{id: x, level: 400ft, across: maximum, period: 1h, max: 55}]
            """;

    private final Rig rig = new Rig(SITE);

    /** An hour at 62 dB after a background of 55, which is 57.61 dB at 400 ft; and the day before, for that background. */
    private void sendOldRun() {
        rig.plant(DAY.minusSeconds(7200), false);
        rig.plant(DAY, true);
        rig.plant(DAY.plusSeconds(3600), false);
        rig.steady("p1", DAY.minusSeconds(900), 900, 60, 55);
        rig.steady("p1", DAY, 3600, 60, 62);
    }

    private void sealAndDropOldRun() {
        sendOldRun();
        rig.settle();
        rig.pass(Duration.ofDays(34));
        assertThat(rig.all(Seal.class)).isEmpty();
        rig.steady("p1", rig.now.minusSeconds(60), 60, 60, 50);
        rig.pass(Duration.ofDays(2));
        rig.settle();
        assertThat(rig.all(Alert.class))
                .filteredOn("kind", "exceedance")
                .extracting(Alert::getLevel, Alert::getState)
                .containsExactly(tuple(57.61, "closed"));
        rig.alerts.clear();
    }

    private void reprocess(boolean finish) {
        rig.send("", new Reprocess(DAY, DAY.plusSeconds(RANGE.seconds()), finish));
        rig.settle();
    }

    @Test
    void aSealedDayRefusesReadingsAndNoFragmentReplacesItsResults() {
        sealAndDropOldRun();
        assertThat(rig.all(Seal.class).get(0).getBounds()).containsExactly(RANGE.start() - 86_400, RANGE.end());
        FarField sealed = rig.farField("1h", DAY);
        rig.steady("p1", DAY.plusSeconds(7200), 60, 1, 90);
        rig.steady("p2", DAY, 3600, 60, 40);
        rig.settle();
        assertThat(rig.rejects).extracting(Reject::getCategory).containsExactly("sealed");
        assertThat(rig.levels("p1", "1d", DAY).getSeconds()).isEqualTo(3600);
        assertThat(rig.levels("p2", "1d", DAY).getSeconds()).isEqualTo(3600);
        assertThat(rig.farField("1h", DAY)).isSameAs(sealed);
        assertThat(rig.alerts("exceedance")).isEmpty();
    }

    @Test
    void reprocessingADroppedDayAppliesTheCorrectedDistanceUnderTheSameAlert() {
        sealAndDropOldRun();
        rig.reload(SITE.replace("250 ft", "300 ft"));
        assertThatThrownBy(() -> reprocess(true)).hasMessageContaining("not replayed");
        reprocess(false);
        sendOldRun();
        rig.restart();
        rig.settle();
        assertThat(rig.alerts("exceedance")).isEmpty();
        reprocess(true);
        assertThat(rig.alerts("exceedance"))
                .extracting(Alert::getLevel, Alert::getStart)
                .containsExactly(tuple(58.9, DAY));
        assertThat(rig.rejects).isEmpty();
    }

    @Test
    void reprocessingUnderACorrectedLimitRetractsAndVoidsWhatIsGone() {
        sendOldRun();
        rig.settle();
        rig.reload(SITE.replace("id: x", "id: y").replace("max: 55", "max: 58"));
        reprocess(true);
        assertThat(rig.verdict("x", "", DAY).getOutcome()).isEqualTo("void");
        assertThat(rig.verdict("y", "", DAY).getSiteVersion()).isEqualTo(rig.site.version());
        assertThat(rig.all(Alert.class)).extracting(Alert::getState).containsExactly("retracted");
    }

    @Test
    void aRunLongerThanTheWindowKeepsItsBackground() {
        rig.plant(rig.now.minusSeconds(3600), false);
        rig.live("p1", 15, 55);
        rig.plant(rig.now, true);
        for (int day = 0; day < 45; day++) {
            rig.live("p1", 2, 62);
            rig.pass(Duration.ofDays(1));
        }
        rig.reload(SITE + "name: Renamed\n");
        rig.live("p1", 1, 62);
        assertThat((double) rig.farField("1m", rig.now.minusSeconds(60))
                        .getPositions()
                        .get(0)
                        .getLAeq()
                        .getAt400ft())
                .isCloseTo(57.61, within(0.005));
    }

    @Test
    void stateStopsGrowingOverAYearButForThePlantStates() {
        rig.now = rig.now.truncatedTo(ChronoUnit.DAYS);
        long afterTwoMonths = 0;
        for (int day = 0; day < 365; day++) {
            Instant start = rig.now;
            rig.now = start.plus(Duration.ofDays(1));
            rig.plant(start.plusSeconds(1800), true);
            rig.plant(start.plusSeconds(5400), false);
            rig.send(
                    "mast",
                    new WeatherSamples(start, 3600, 1, List.of(2f), List.of(), List.of(), List.of(), List.of()));
            for (String monitor : List.of("p1", "p2")) {
                rig.steady(monitor, start, 7200, 60, 50);
            }
            rig.pass(Duration.ZERO);
            rig.latest.clear();
            afterTwoMonths = day == 60 ? rig.storedBytes() : afterTwoMonths;
        }
        // Two states a day, of 25 bytes each, stay for ever: an old log may yet be imported against them.
        assertThat(rig.storedBytes() - afterTwoMonths).isBetween(0L, 304 * 2 * 25L + 1000);
    }
}
