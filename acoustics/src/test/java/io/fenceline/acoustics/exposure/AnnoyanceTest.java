package io.fenceline.acoustics.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnoyanceTest {
    @ParameterizedTest
    @CsvSource({"50, 1.3", "55, 3.9", "60, 8.5"})
    void followsSchultzsCurve(double ldn, double percent) {
        assertThat(Annoyance.highlyAnnoyed(ldn).orElseThrow()).isCloseTo(percent, within(0.05));
    }

    @Test
    void givesNoFigureForAQuietPlaceWhereThePolynomialRisesAgain() {
        assertThat(Annoyance.highlyAnnoyed(30)).isEmpty();
    }
}
