package io.fenceline.acoustics.room;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.acoustics.geometry.Distance;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Ahri575Test {
    private static PointReading reading(double on, double onLow, double off, double offLow) {
        return new PointReading("p", new PointReading.Observed(on, onLow), new PointReading.Observed(off, offLow));
    }

    private static PointReading reading(double on, double off) {
        return reading(on, on, off, off);
    }

    private static RoomLevel octave(PointReading... readings) {
        return new RoomLevel(RoomLevel.KEY_POINTS, List.of(readings));
    }

    @Test
    void appendixE2AveragesThirteenOfTwentyFourPoints() {
        RoomLevel level = new RoomLevel(
                24,
                DoubleStream.of(89, 88, 87, 89, 91, 90, 90, 90, 90, 88, 87, 88, 87)
                        .mapToObj(on -> reading(on, 75))
                        .toList());

        assertThat(level.level()).contains(89.0);
        assertThat(level.kind()).isEqualTo(RoomLevel.Kind.REPRESENTATIVE);
    }

    @Test
    void appendixE2GivesTheOctaves() {
        assertThat(List.of(
                        octave(reading(77, 75), reading(81, 78)),
                        octave(reading(83, 70), reading(84, 70)),
                        octave(reading(87, 80, 70, 70), reading(77, 73)),
                        octave(reading(84, 77, 79, 79), reading(82, 75, 78, 78))))
                .map(level -> level.level().orElseThrow() + " " + level.kind().label())
                .containsExactly("79.5 high-limit", "83.5 representative", "82.0 high-limit", "80.0 high-limit");
    }

    @Test
    void appendixENoteDTakesThreeDecibelsOffATonalBackground() {
        assertThat(reading(88, 88, 84, 78).isUncertain()).isFalse();
        assertThat(reading(88, 88, 84, 78.1).isUncertain()).isTrue();
        assertThat(reading(80.1, 74.1).isUncertain()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"8, 4, 0, REPRESENTATIVE", "9, 4, 1, HIGH_LIMIT", "9, 4, 0, INDETERMINATE", "8, 0, 4, HIGH_LIMIT"})
    void clause5_2_3NeedsHalfOfAllThePoints(int points, int clear, int uncertain, RoomLevel.Kind kind) {
        RoomLevel level = new RoomLevel(
                points,
                Stream.concat(
                                Collections.nCopies(clear, reading(80, 60)).stream(),
                                Collections.nCopies(uncertain, reading(80, 79)).stream())
                        .toList());

        assertThat(level.kind()).isEqualTo(kind);
        assertThat(level.level().isEmpty()).isEqualTo(kind == RoomLevel.Kind.INDETERMINATE);
    }

    /** Counted on paper: each side has 1 + 2 floor(half its length), less one at each corner that is crowded. */
    @ParameterizedTest
    @CsvSource({"2, 2, 16", "5, 2.2, 20", "3.6, 1.6, 16", "3.2, 1.2, 12", "6, 2, 24"})
    void clause5_1_1DropsThePointNearestACrowdedCorner(double length, double width, int count) {
        assertThat(new MeasuringPoints(new Distance(length), new Distance(width)).points())
                .hasSize(count);
    }

    @Property(seed = "575", tries = 200)
    void clause5_1_1KeepsNeighboursAMetreApartWithFourKeyPoints(@ForAll long seed) {
        Random random = new Random(seed);
        List<MeasuringPoints.Point> points = new MeasuringPoints(
                        new Distance((1 + random.nextInt(120)) / 10.0), new Distance((1 + random.nextInt(60)) / 10.0))
                .points();

        assertThat(points).filteredOn(MeasuringPoints.Point::key).hasSize(4).startsWith(points.get(0));
        for (int i = 0; i < points.size(); i++) {
            MeasuringPoints.Point next = points.get((i + 1) % points.size());
            assertThat(Math.hypot(points.get(i).x() - next.x(), points.get(i).y() - next.y()))
                    .isBetween(1 - 1e-9, 2.0);
        }
    }
}
