package io.fenceline.acoustics.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Weighting;
import io.fenceline.acoustics.level.Broadband;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundLevelMeterTest {
    private static final double G = Math.pow(10, 0.3);
    private static final double TONE = 94;
    private static final double FULL_SCALE = TONE + 20 * Math.log10(2 * Math.sqrt(2));
    private static final double OPEN = Double.POSITIVE_INFINITY;

    /** IEC 61260-1, class 1: the octave breakpoint's exponent, and the least and most attenuation. */
    private static final double[][] MASK = {
        {0, -0.4, 0.4},
        {1 / 8.0, -0.4, 0.5},
        {1 / 4.0, -0.4, 0.7},
        {3 / 8.0, -0.4, 1.4},
        {1 / 2.0, 1.2, 5.3},
        {1, 16.6, OPEN},
        {2, 40.5, OPEN},
        {3, 60, OPEN},
        {4, 70, OPEN}
    };

    /** A 94 dB tone that fades in over its first samples. */
    private static double[] sine(int rate, double hertz, int length, int fade) {
        double[] samples = new double[length];
        double twiceCosine = 2 * Math.cos(2 * Math.PI * hertz / rate);
        samples[1] = 0.5 * Math.sin(2 * Math.PI * hertz / rate);
        for (int i = 2; i < length; i++) {
            samples[i] = twiceCosine * samples[i - 1] - samples[i - 2];
        }
        for (int i = 0; i < fade; i++) {
            double x = (double) i / fade;
            samples[i] *= x * x * (3 - 2 * x);
        }
        return samples;
    }

    /** The meter after a steady tone, settled and measured for long enough for a band as low as {@code lowest}. */
    private static SoundLevelMeter steady(int rate, double hertz, double lowest) {
        int settle = (int) (rate * (0.02 + 70 / lowest));
        int length = (int) (rate * Math.ceil((0.02 + 20 / lowest) * hertz) / hertz);
        double[] samples = sine(rate, hertz, settle + length, settle / 3);
        SoundLevelMeter meter = new SoundLevelMeter(rate, FULL_SCALE);
        meter.process(samples, 0, settle);
        meter.endInterval();
        meter.process(samples, settle, samples.length);
        meter.endInterval();
        return meter;
    }

    @ParameterizedTest
    @CsvSource({"44100, 32", "48000, 33", "96000, 33"})
    void everyBandKeepsTheClass1Mask(int rate, int count) {
        BandRange bands = new SoundLevelMeter(rate, FULL_SCALE).bands();
        assertThat(bands.count()).isEqualTo(count);
        for (int b = 0; b < count; b++) {
            double centre = bands.get(b).exact();
            for (double[] limit : MASK) {
                double ratio = 1 + (Math.pow(G, 1 / 6.0) - 1) / (Math.sqrt(G) - 1) * (Math.pow(G, limit[0]) - 1);
                for (double hertz : new double[] {centre * ratio, centre / ratio}) {
                    if (hertz < rate / 2.0) {
                        assertThat(TONE - steady(rate, hertz, centre).bandLevel(b))
                                .as("%.1f Hz in the %.1f Hz band", hertz, centre)
                                .isBetween(limit[1], limit[2]);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {44_100, 48_000, 96_000})
    void tonesThatWouldFoldIntoABandAre70DecibelsDown(int rate) {
        BandRange bands = new SoundLevelMeter(rate, FULL_SCALE).bands();
        for (int b = 9; b < bands.count(); b++) {
            double centre = bands.get(b).exact();
            for (double halved = rate / 2.0; halved > 3 * centre; halved /= 2) {
                assertThat(TONE - steady(rate, halved - centre, centre).bandLevel(b))
                        .as("%.0f Hz in the %.0f Hz band", halved - centre, centre)
                        .isGreaterThan(70);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 192_000})
    void weightingsAreWithinTwoTenthsOfTheTable(int rate) {
        for (Band band :
                BandRange.between(Bandwidth.THIRD, Band.HZ_20, Band.HZ_10000).bands()) {
            if (band.exact() < 0.42 * rate) {
                SoundLevelMeter meter = steady(rate, band.exact(), Math.min(300, 5 * band.exact()));
                assertThat(meter.level(Broadband.LAEQ) - TONE)
                        .as("A at %s", band)
                        .isCloseTo(Weighting.A.decibels(band), within(0.2));
                assertThat(meter.level(Broadband.LCEQ) - TONE)
                        .as("C at %s", band)
                        .isCloseTo(Weighting.C.decibels(band), within(0.2));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"200, -1.0, -7.4", "2, -18.0, -27.0"})
    void tonebursts(int milliseconds, double fast, double slow) {
        double reference = steady(48_000, 4000, 1000).level(Broadband.LAEQ);
        SoundLevelMeter meter = new SoundLevelMeter(48_000, FULL_SCALE);

        meter.process(Arrays.copyOf(sine(48_000, 4000, 48 * milliseconds, 0), 48_000), 0, 48_000);
        meter.endInterval();

        assertThat(meter.level(Broadband.LAFMAX) - reference).isCloseTo(fast, within(0.1));
        assertThat(meter.level(Broadband.LASMAX) - reference).isCloseTo(slow, within(0.1));
    }

    @Test
    void thePeakOfASineIsThreeDecibelsAboveItsLevelAndClippingMarksOneInterval() {
        SoundLevelMeter meter = steady(48_000, 1000, 300);
        assertThat(meter.level(Broadband.LCPEAK)).isCloseTo(TONE + 3.01, within(0.05));
        assertThat(meter.overloaded()).isFalse();

        meter.process(new double[] {0, -1, 0}, 0, 3);
        meter.endInterval();
        assertThat(meter.overloaded()).isTrue();
        meter.endInterval();
        assertThat(meter.overloaded()).isFalse();
    }

    @Property(tries = 10, seed = "1")
    void blockLengthsDoNotMatter(@ForAll long seed) {
        Random random = new Random(seed);
        double[] noise = random.doubles(20_000, -0.5, 0.5).toArray();
        SoundLevelMeter whole = new SoundLevelMeter(44_100, FULL_SCALE);
        SoundLevelMeter pieces = new SoundLevelMeter(44_100, FULL_SCALE);

        whole.process(noise, 0, noise.length);
        int from = 0;
        while (from < noise.length) {
            int to = Math.min(noise.length, from + random.nextInt(40));
            pieces.process(noise, from, to);
            from = to;
        }
        whole.endInterval();
        pieces.endInterval();

        for (int b = 0; b < whole.bands().count(); b++) {
            assertThat(pieces.bandLevel(b)).isCloseTo(whole.bandLevel(b), within(1e-6));
        }
    }

    @Test
    void runningAllocatesNothing() {
        SoundLevelMeter meter = steady(48_000, 1000, 1000);
        double[] second = sine(48_000, 1000, 48_000, 0);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100; i++) {
            meter.process(second, 0, second.length);
            meter.endInterval();
        }

        // The smallest object each second would come to 1,600 bytes.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1600);
    }
}
