package io.fenceline.acoustics.turbine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.geometry.Air;
import io.fenceline.acoustics.geometry.Distance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SitingTest {
    @Test
    void formA1AddsItsLines() {
        Siting form = new Siting(
                55, Siting.WINTER, Siting.Community.NORMAL_SUBURBAN.correction(), Siting.dutyTerm(15, 9), 12);

        assertThat(form.atResidence()).isCloseTo(48.59, within(0.005));
        assertThat(form.withoutTones()).isCloseTo(60.59, within(0.005));
        assertThat(form.withTones()).isCloseTo(55.59, within(0.005));
        assertThat(form.ldnOf(63.59)).isCloseTo(58, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"12, 0, 3.01", "0, 2.4, 0", "15, 9, -6.41"})
    void theOperatingCycleFollowsFromLdn(double day, double night, double term) {
        assertThat(Siting.dutyTerm(day, night)).isCloseTo(term, within(0.005));
    }

    /** 20 lg(2000 / 500) = 12.04, and 1,500 ft at 2.236 dB/km is 1.02. */
    @ParameterizedTest
    @CsvSource({"1900, 13.06", "400, 0"})
    void theDistanceTermSpreadsFromTheCentreAndAbsorbs(double feet, double term) {
        assertThat(Siting.distanceTerm(Distance.ofFeet(feet), Distance.ofFeet(100), Air.STANDARD, Band.HZ_500))
                .isCloseTo(term, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"33, -10", "38, -10", "43, -5", "48, 0", "53, 5", "58, 10"})
    void tablesA1AndA2TurnAResidualLevelIntoACorrection(double l90, double correction) {
        assertThat(Siting.Community.withDaytimeL90(l90).correction()).isEqualTo(correction);
    }
}
