package io.fenceline.acoustics.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.time.Span;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MonitorMinuteTest {
    private static final double EXACT = 1e-9;
    private static final BandRange WIDE = BandRange.between(Bandwidth.OCTAVE, Band.HZ_63, Band.HZ_8000);

    private final MonitorMinute minute = new MonitorMinute(600);

    private static Samples levels(long start, int step, float... decibels) {
        return new Samples(start, step, decibels.length).with(Broadband.LAEQ, decibels);
    }

    private static Samples flat(BandRange range, float level) {
        float[] bands = new float[range.count()];
        Arrays.fill(bands, level);
        return new Samples(600, 1, 1).withSpectra(range, bands);
    }

    private double leq() {
        return minute.sum().level(Broadband.LAEQ).orElseThrow();
    }

    @Test
    void aGapLowersCoverageAndIsNeverSilence() {
        minute.add(levels(600, 1, 50, Float.NaN, 60));
        assertThat(minute.sum().seconds()).isEqualTo(2);
        assertThat(leq()).isCloseTo(10 * Math.log10((1e5 + 1e6) / 2), within(EXACT));
    }

    @Test
    void aLongSampleCountsForTheSecondsThatItCovers() {
        minute.add(levels(330, 300, 40, 70));
        assertThat(leq()).isCloseTo(10 * Math.log10((1e4 + 1e7) / 2), within(EXACT));
        assertThat(minute.reach()).isEqualTo(new Span(330, 930));
        assertThat(minute.sum().step()).isEqualTo(300);
    }

    @Test
    void calibrationAndMaintenanceAreGapsWhileOverloadCountsAndMarks() {
        minute.add(levels(600, 1, 94, 20, 130)
                .withFlags(new byte[] {Samples.CALIBRATION, Samples.MAINTENANCE, Samples.OVERLOAD}));
        assertThat(leq()).isCloseTo(130, within(EXACT));
        assertThat(minute.sum().overloadSeconds()).isEqualTo(1);
    }

    @Test
    void aRepeatChangesNothingAndOtherValuesConflict() {
        minute.add(levels(600, 1, 50, 51));
        minute.add(flat(WIDE, 40));
        assertThat(minute.add(levels(600, 1, 50, 51))).isEqualTo(new Addition(false, 0));
        assertThat(minute.add(flat(WIDE, 40))).isEqualTo(new Addition(false, 0));
        assertThat(minute.add(flat(WIDE, 41))).isEqualTo(new Addition(false, 0b1));
        assertThat(minute.add(levels(601, 1, 80, 52))).isEqualTo(new Addition(true, 0b10));
        assertThat(minute.perSecond()).startsWith(50_000, 51_000, 52_000, 0);
    }

    @Test
    void eachMaximumCountsItsOwnSecondsAndMayComeApart() {
        minute.add(levels(600, 1, 50, 50).with(Broadband.LAFMAX, 55, Float.NaN));
        assertThat(minute.add(levels(600, 1, 50, 50)
                        .with(Broadband.LAFMAX, 55, Float.NaN)
                        .with(Broadband.LCPEAK, 70, 72)))
                .isEqualTo(new Addition(true, 0));
        assertThat(minute.sum().level(Broadband.LCPEAK)).hasValue(72);
        assertThat(Stream.of(Broadband.LAFMAX, Broadband.LASMAX, Broadband.LCPEAK)
                        .map(minute.sum()::seconds))
                .containsExactly(1, 0, 2);
    }

    @Test
    void bandsGiveLAeqUntilTheInstrumentsOwnArrives() {
        minute.add(flat(WIDE, 60));
        // 60 dB in each octave from 63 Hz to 8 kHz, weighted by hand.
        assertThat(leq()).isCloseTo(66.99, within(0.005));
        assertThat(minute.add(levels(600, 1, 65))).isEqualTo(new Addition(true, 0));
        assertThat(leq()).isCloseTo(65, within(EXACT));
    }

    @Test
    void bandsThatStopShortOf8kHzGiveNoLAeq() {
        minute.add(flat(BandRange.between(Bandwidth.OCTAVE, Band.HZ_63, Band.HZ_4000), 60));
        assertThat(minute.sum().level(Broadband.LAEQ)).isEmpty();
        assertThat(minute.sum().seconds()).isEqualTo(1);
    }

    @Test
    void anOctaveNeedsAllThreeThirds() {
        minute.add(flat(BandRange.between(Bandwidth.THIRD, Band.HZ_63, Band.HZ_250), 50));
        assertThat(minute.sum().spectrum(Bandwidth.OCTAVE).levels()).containsOnlyKeys(Band.HZ_125);
        assertThat(minute.sum().level(Bandwidth.OCTAVE, Band.HZ_125).orElseThrow())
                .isCloseTo(54.771, within(0.001));
    }

    @Test
    void aLevelJustUnderAClassEdgeIsNotRoundedTwice() {
        minute.add(levels(600, 1, 44.0496f, 44.05f));
        assertThat(minute.sum().histogram().exceeded(50)).hasValue(44.1);
        assertThat(minute.sum().histogram().exceeded(51)).hasValue(44.0);
    }

    @Property(seed = "1", tries = 200)
    void percentilesAreThoseOfTheSortedSeconds(@ForAll long seed) {
        Random random = new Random(seed);
        int[] tenths = random.ints(1 + random.nextInt(300), 200, 900).sorted().toArray();
        LevelHistogram whole = new LevelHistogram();
        LevelHistogram part = new LevelHistogram();
        Arrays.stream(tenths).forEach(level -> (random.nextBoolean() ? whole : part).add(level, 1));
        whole.add(part);
        int percent = 1 + random.nextInt(99);
        assertThat(whole.exceeded(percent))
                .hasValue(tenths[tenths.length - (int) Math.ceil(tenths.length * percent / 100.0)] / 10.0);
    }
}
