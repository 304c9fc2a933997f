package io.fenceline.acoustics.silencer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Weighting;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.survey.Scatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AstmE477Test {
    private static final List<Band> THIRDS = List.of(Band.HZ_200, Band.HZ_250, Band.HZ_315);
    private static final Duct DUCT = Duct.rectangular(new Distance(0.61), new Distance(0.61), 343);

    private static String shown(Marked marked, int decimals) {
        return Decibels.round(marked.level(), decimals) + marked.doubt().mark();
    }

    private static Map<Band, Marked> byBand(IntFunction<Marked> result) {
        return new TreeMap<>(IntStream.range(0, 3).boxed().collect(Collectors.toMap(THIRDS::get, result::apply)));
    }

    @Test
    void annexA4GivesTheInsertionLoss() {
        List<InsertionLoss> measured = List.of(
                new InsertionLoss(64.2, 19.2, 7.8, Optional.of(10.6), Optional.of(16.8)),
                new InsertionLoss(57.6, 17.2, 8.3, Optional.of(8.3), Optional.of(12.9)),
                new InsertionLoss(52.1, 15.2, 8.7, Optional.of(7.3), Optional.of(9.3)));
        Map<Band, Marked> thirds = byBand(i -> measured.get(i).loss());

        assertThat(measured)
                .map(it -> Decibels.round(it.combinedBackground(), 1))
                .containsExactly(16.8, 12.9, 8.7);
        assertThat(measured).map(it -> shown(it.correctedSilenced(), 1)).containsExactly("15.5*", "15.2*", "14.1");
        assertThat(thirds.values()).map(it -> shown(it, 1)).containsExactly("48.7*", "42.4*", "38.0");
        assertThat(InsertionLoss.octaves(thirds).values())
                .map(it -> shown(it, 1))
                .containsExactly("41.2*");
    }

    @Test
    void annexA5GivesTheGeneratedPower() {
        List<GeneratedNoise> measured = List.of(
                new GeneratedNoise(27.0, 20.2, 19.4, 80.7, 75.8),
                new GeneratedNoise(26.6, 23.4, 19.9, 80.6, 75.6),
                new GeneratedNoise(27.1, 17.9, 16.9, 80.3, 75.6));
        Map<Band, Marked> thirds = byBand(
                i -> measured.get(i).power(DUCT.endReflection(THIRDS.get(i))).orElseThrow());

        assertThat(THIRDS)
                .map(band -> Decibels.round(DUCT.endReflection(band), 1))
                .containsExactly(1.2, 0.8, 0.5);
        assertThat(thirds.values()).map(it -> shown(it, 2)).containsExactly("32.05", "29.55*", "31.75");
        assertThat(GeneratedNoise.octaves(thirds).values())
                .map(it -> shown(it, 1))
                .containsExactly("36.0*");
    }

    @ParameterizedTest
    @CsvSource({"1.9, **, **", "2, *, **", "2.1, *, *", "4.9, *, *", "5, '', ''"})
    void clauses9_4And10_3MarkTheirMarginsDifferentlyAtExactly2Decibels(double margin, String loss, String noise) {
        assertThat(new InsertionLoss(70, 20.3 + margin, 20.3, Optional.empty(), Optional.empty())
                        .loss()
                        .doubt()
                        .mark())
                .isEqualTo(loss);
        assertThat(new GeneratedNoise(20.3 + margin, 20.3, 10, 80, 75)
                        .corrected()
                        .doubt()
                        .mark())
                .isEqualTo(noise);
    }

    @Test
    void clause10_2_3GivesNoPowerWithoutAReference() {
        assertThat(new GeneratedNoise(60, 40, 40, 80, 42).power(0)).isEmpty();
    }

    @Test
    void clause3_2_22AveragesTheRootsOfVelocityPressures() {
        assertThat(new Traverse(List.of(100.0, 110.0), List.of(16.0, 36.0)).totalPressure())
                .isEqualTo(130);
    }

    /** With one degree of freedom t is tan(0.475 pi); with two, t / sqrt(2 + t^2) = 0.95; the third is integrated numerically. */
    @ParameterizedTest
    @CsvSource({"2, 12.706", "3, 4.303", "6, 2.571"})
    void clause9_2_4TakesStudentsInterval(int positions, double t) {
        Scatter levels = new Scatter(
                IntStream.range(0, positions).mapToObj(i -> 60.0 + i).toList());
        double standardError = Math.sqrt((positions + 1) / 12.0);

        assertThat(levels.confidence().orElseThrow() / standardError).isCloseTo(t, within(0.001));
    }

    @Test
    void aLossThatIsUnknownOrOnlyALeastValueCannotProveAFailure() {
        Map<Band, Bounds> plant = Map.of(
                Band.HZ_31_5, Bounds.exactly(80), Band.HZ_63, Bounds.exactly(70), Band.HZ_125, Bounds.exactly(60));
        BestCase best = new BestCase(Map.of(
                Band.HZ_63,
                new Marked(5, Marked.Doubt.CORRECTED),
                Band.HZ_125,
                new Marked(9, Marked.Doubt.UNCORRECTED)));

        assertThat(best.octave(Band.HZ_31_5, plant)).isEqualTo(Bounds.atMost(80));
        assertThat(best.octave(Band.HZ_63, plant)).isEqualTo(Bounds.exactly(65));
        assertThat(best.octave(Band.HZ_125, plant)).isEqualTo(Bounds.atMost(51));
        assertThat(best.total(Weighting.A, plant).upper()).isInfinite();
    }
}
