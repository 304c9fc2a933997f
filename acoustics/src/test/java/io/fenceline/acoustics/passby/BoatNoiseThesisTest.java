package io.fenceline.acoustics.passby;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.survey.StraightLine;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoatNoiseThesisTest {
    private static final PassGroup OPEN_BROADSIDE =
            group(112.7, 84.0, 72.7, 86.5, 59, 87.8, 80.6, 85.3, 210, 79.8, 180, 80.4);
    private static final PassGroup MUFFLED_BROADSIDE =
            group(64.3, 81.5, 104.6, 72.2, 70.2, 77.5, 121, 71.6, 110, 73.5, 116.1, 72.9);
    private static final PassGroup OPEN_PEAK = group(
            233, 84.8, 210, 88.3, 224, 86.1, 172, 89.3, 235, 86.2, 216, 87.9, 143.4, 87, 185, 86.4, 143, 87.4, 153,
            86.4);
    private static final PassGroup MUFFLED_PEAK = group(256, 77.2, 174, 77.5, 157.9, 76.4);

    private static Pass pass(double feet, double level) {
        return new Pass("1", "", Distance.ofFeet(feet), Pass.correct(level, Optional.empty(), Subtraction.ENERGY));
    }

    private static PassGroup group(double... feetAndLevels) {
        return new PassGroup(
                "",
                IntStream.range(0, feetAndLevels.length / 2)
                        .mapToObj(i -> pass(feetAndLevels[2 * i], feetAndLevels[2 * i + 1]))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "112.7, 84.0, 5, 89.86",
        "233, 84.8, 5, 95.90",
        "366, 84.7, 5, 99.06",
        "200, 85, 4, 93",
        "200, 85, 6, 97",
        "3, 90, 6.0206, 65.56"
    })
    void table10Figure6AndTable5CarryALevelTo50Feet(double feet, double level, double decay, double expected) {
        assertThat(pass(feet, level).at50Feet(decay).orElseThrow()).isCloseTo(expected, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"PRESSURE, 10, 3.30", "PRESSURE, 14, 1.93", "ENERGY, 10, 0.46", "ENERGY, 14, 0.18"})
    void equation21TakesOffMoreThanEnergyDoes(Subtraction rule, double margin, double takenOff) {
        assertThat(80 - Pass.correct(80, Optional.of(80 - margin), rule).plant())
                .isCloseTo(takenOff, within(0.005));
    }

    @Test
    void aReadingMustBeMoreThan6DecibelsAboveTheBackground() {
        assertThat(Pass.correct(73.9, Optional.of(67.9), Subtraction.ENERGY).status())
                .isEqualTo("indeterminate");
        assertThat(Pass.correct(74, Optional.of(67.9), Subtraction.ENERGY).status())
                .isEqualTo("corrected");
    }

    @Test
    void figures18And19GiveEachGroupsScatterAndDecay() {
        assertThat(List.of(OPEN_BROADSIDE, MUFFLED_BROADSIDE, OPEN_PEAK, MUFFLED_PEAK))
                .extracting(
                        group -> Decibels.round(group.at50Feet(5).arithmeticMean(), 1),
                        group -> Decibels.round(group.energyMean(5), 1),
                        group -> Decibels.round(group.at50Feet(5).deviation().orElseThrow(), 2),
                        group -> Decibels.round(group.bestDecay().orElseThrow(), 1))
                .containsExactly(
                        tuple(89.4, 89.5, 0.54, 4.4),
                        tuple(79.5, 80.0, 2.07, 9.3),
                        tuple(96.5, 96.8, 1.6, 1.4),
                        tuple(86.7, 87.1, 2.15, -0.7));
    }

    @Test
    void figure20PoolsTheGroups() {
        assertThat(PassGroup.bestDecay(List.of(OPEN_BROADSIDE, MUFFLED_BROADSIDE))
                        .orElseThrow())
                .isCloseTo(5.5, within(0.05));
        assertThat(PassGroup.bestDecay(List.of(OPEN_PEAK, MUFFLED_PEAK)).orElseThrow())
                .isCloseTo(0.1, within(0.05));
        assertThat(group(100, 80, 100, 82).bestDecay()).isEmpty();
    }

    @Property(seed = "50", tries = 100)
    void noOtherDecayLeavesLessScatter(@ForAll long seed) {
        Random random = new Random(seed);
        PassGroup group = group(random.doubles(12, 60, 100).toArray());
        double best = group.bestDecay().orElseThrow();

        assertThat(group.at50Feet(best).variance())
                .isLessThan(group.at50Feet(best + 0.01).variance())
                .isLessThan(group.at50Feet(best - 0.01).variance());
    }

    /** The white-noise pairs of Table 6 that are legible. The expected line is from Python's statistics module. */
    @Test
    void figure15FitsALineToTheConvertersCounts() {
        StraightLine line = StraightLine.fit(
                        List.of(
                                3245.0, 3142.0, 3166.0, 3205.0, 2637.0, 2627.0, 2641.0, 2621.0, 2067.0, 1525.0, 1521.0,
                                1522.0, 760.0),
                        List.of(47.7, 47.7, 47.7, 47.7, 56.3, 56.3, 56.3, 56.3, 66.1, 76.1, 76.1, 76.1, 87.8))
                .orElseThrow();

        assertThat(line.slope()).isCloseTo(-0.016858, within(1e-6));
        assertThat(line.intercept()).isCloseTo(101.184, within(0.001));
    }
}
