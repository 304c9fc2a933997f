package io.fenceline.acoustics.farfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.geometry.Air;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.geometry.Envelope;
import io.fenceline.acoustics.geometry.Placement;
import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.Quantity;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsmeB133Test {
    private static final Envelope ENVELOPE = new Envelope(Distance.ofFeet(200), Distance.ofFeet(120), 90);
    private static final Placement AT_250_FT = new Placement(0, ENVELOPE.toEdge(0), Distance.ofFeet(250));

    @Test
    void clause3_9_1SubtractsEnergyAboveA3DecibelMargin() {
        assertThat(Correction.of(62, OptionalDouble.of(55)).plant()).isCloseTo(61.03, within(0.005));
        assertThat(Correction.of(58, OptionalDouble.of(55))).isEqualTo(new Correction.Indeterminate(58, 55));
        assertThat(Correction.of(58, OptionalDouble.empty()).bounds()).isEqualTo(Bounds.atMost(58));
    }

    @Test
    void clause3_9_2CarriesTheLevelFromTheEnvelopesCentre() {
        PlantLevel level = new PlantLevel(
                Correction.of(62, OptionalDouble.of(55)), Adjustment.to400Feet(Quantity.LAEQ, AT_250_FT, false), true);
        assertThat(level.value()).isCloseTo(57.61, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"0, 60", "90, 100", "180, 60", "45, 84.853", "300, 115.470"})
    void r2RunsToTheEdgeAlongTheBearing(double bearing, double feet) {
        assertThat(ENVELOPE.toEdge(bearing).feet()).isCloseTo(feet, within(0.001));
    }

    @Test
    void table3_9_4_1TakesOffReflections() {
        assertThat(Background.QUANTITIES.subList(0, 11))
                .extracting(quantity ->
                        Adjustment.to400Feet(quantity, AT_250_FT, true).reflection())
                .containsExactly(3.0, 5.0, 5.0, 5.0, 5.0, 4.0, 3.0, 3.0, 3.0, 3.0, 3.0);
    }

    @ParameterizedTest
    @CsvSource({
        "15, 50, 31.5, 0.03726",
        "15, 50, 63, 0.1416",
        "15, 50, 125, 0.4789",
        "15, 50, 250, 1.217",
        "15, 50, 500, 2.236",
        "15, 50, 1000, 4.164",
        "15, 50, 2000, 10.79",
        "15, 50, 4000, 36.22",
        "15, 50, 8000, 128.6",
        "20, 70, 125, 0.339",
        "20, 70, 1000, 4.978",
        "20, 70, 8000, 76.62"
    })
    void airAbsorbsAsIso9613TabulatesIt(double celsius, double humidity, double hertz, double perKilometre) {
        assertThat(new Air(celsius, humidity).absorption(Band.of(hertz).orElseThrow(), new Distance(1000)))
                .isCloseTo(perKilometre, within(0.0005 + perKilometre * 0.0005));
    }

    @Test
    void clause3_9_6GivesTheSiteValueAsTwoBounds() {
        Bounds mean = Bounds.mean(List.of(Bounds.exactly(60), Bounds.atMost(60)));
        assertThat(mean.lower()).isCloseTo(56.99, within(0.005));
        assertThat(mean.upper()).isCloseTo(60, within(1e-9));
        assertThat(Bounds.maximum(List.of(Bounds.exactly(60), Bounds.UNKNOWN)))
                .isEqualTo(new Bounds(60, Double.POSITIVE_INFINITY));
    }

    @Test
    void clause3_10RoundsHalfUpWhateverTheSumsError() {
        assertThat(Decibels.round(60.5 - 1e-12, 0)).isEqualTo(61);
        assertThat(Decibels.round(60.499, 0)).isEqualTo(60);
    }
}
