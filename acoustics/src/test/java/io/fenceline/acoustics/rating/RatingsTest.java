package io.fenceline.acoustics.rating;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.band.Spectrum;
import io.fenceline.acoustics.band.Weighting;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RatingsTest {
    private static final BandRange EIGHT = BandRange.between(Bandwidth.OCTAVE, Band.HZ_63, Band.HZ_8000);

    private static Ratings from63(double... levels) {
        return new Ratings(Spectrum.of(EIGHT, levels));
    }

    @Test
    void section4_3RanksTheBandsOfStevensExample() {
        Ratings ratings = new Ratings(Spectrum.of(BandRange.NINE_OCTAVES, 76, 72, 70, 75, 80, 74, 65, 65, 66));
        Loudness loudness = ratings.loudness().orElseThrow();

        assertThat(loudness.indices().values()).containsExactly(3.2, 3.7, 5.0, 8.3, 13.5, 11.1, 7.8, 9.3, 11.8);
        assertThat(loudness.sones()).isCloseTo(31.56, within(0.005));
        assertThat(loudness.phons().orElseThrow()).isCloseTo(89.8, within(0.05));
        assertThat(loudness.ranking())
                .map(Band::label)
                .containsExactly("500", "8000", "1000", "4000", "250", "2000", "125", "63", "31.5");
        assertThat(ratings.sil()).contains(71.0);
        assertThat(ratings.psil()).contains(73.0);
    }

    @ParameterizedTest
    @CsvSource({
        "31.5, 45, 0",
        "31.5, 46, 0.07",
        "31.5, 114, 65",
        "31.5, 125, 149",
        "63, 93, 17.3",
        "63, 94, 18.7",
        "125, 60, 2.44",
        "125, 74, 6.6",
        "250, 53, 2.24",
        "500, 30, 0.49",
        "500, 32, 0.61",
        "1000, 31, 0.73",
        "1000, 80.5, 16.95",
        "4000, 117, 367",
        "8000, 20, 0.61"
    })
    void table2_1GivesTheLoudnessIndex(double hertz, double level, double index) {
        assertThat(Loudness.index(Band.of(hertz).orElseThrow(), level).orElseThrow())
                .isCloseTo(index, within(1e-9));
    }

    @Test
    void table2_1RisesInEveryColumnAndIsNotExtended() {
        for (Band band : BandRange.NINE_OCTAVES.bands()) {
            assertThat(IntStream.rangeClosed(46, 114)
                            .mapToObj(level -> Loudness.index(band, level).orElseThrow())
                            .toList())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
        assertThat(from63(60, 60, 60, 60, 60, 60, 60, 114.1).loudness()).isEmpty();
    }

    @Test
    void table2WeighsOnlyASpectrumThatReachesFrom63HertzTo8Kilohertz() {
        Ratings flat = from63(70, 70, 70, 70, 70, 70, 70, 70);
        Ratings speech =
                new Ratings(Spectrum.of(BandRange.between(Bandwidth.OCTAVE, Band.HZ_500, Band.HZ_2000), 40, 41, 45));

        assertThat(flat.level(Weighting.A).orElseThrow()).isCloseTo(76.99, within(0.005));
        assertThat(flat.dLevel().orElseThrow()).isCloseTo(84.08, within(0.005));
        assertThat(speech.level(Weighting.A)).isEmpty();
        assertThat(speech.sil()).isEmpty();
        assertThat(speech.psil()).contains(42.0);
    }

    @Test
    void ncIsInterpolatedInTheOctaveThatSetsIt() {
        assertThat(from63(50, 58, 40, 35, 30, 30, 30, 30).nc()).contains(new NoiseCriterion(42.5, Band.HZ_125));
        assertThat(from63(20, 20, 20, 10, 10, 10, 10, 10).nc().orElseThrow().rating())
                .isEqualTo(15);
        assertThat(from63(50, 50, 50, 72.1, 50, 50, 50, 50).notes())
                .anyMatch(note -> note.contains("500 Hz octave is above NC-70"));
    }

    @Property(seed = "6", tries = 100)
    void aCurveRatesAsItself(@ForAll long seed) {
        double rating = 15 + 55 * new Random(seed).nextDouble();

        assertThat(new Ratings(Curves.NC.curve(rating).orElseThrow())
                        .nc()
                        .orElseThrow()
                        .rating())
                .isCloseTo(rating, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65})
    void eachNcbCurveHasItsOwnSpeechInterferenceLevel(int rating) {
        assertThat(new Ratings(Curves.NCB.curve(rating).orElseThrow()).sil().orElseThrow())
                .isCloseTo(rating, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"60, 28, neutral", "60.1, 28, rumble", "60, 28.1, hiss", "70, 40, rumble and hiss"})
    void rcAllows5DecibelsBelowAnd3Above(double at63, double at4000, String quality) {
        RoomCriterion rc = from63(at63, 50, 45, 40, 35, 30, at4000, 20).rc().orElseThrow();

        assertThat(rc.rating()).isEqualTo(35);
        assertThat(rc.quality()).isEqualTo(quality);
    }

    @ParameterizedTest
    @CsvSource({"100, 14.9, 0", "100, 15, 1", "400, 7.9, 0", "400, 8, 1", "500, 4.9, 0", "500, 5, 1"})
    void aThirdIsAToneFromItsThresholdUp(double hertz, double rise, int tones) {
        Band below = Band.at(Band.of(hertz).orElseThrow().index() - 1);

        assertThat(new Ratings(Spectrum.of(new BandRange(Bandwidth.THIRD, below, 3), 40, 50.3 + rise, 50.3)).tones())
                .hasSize(tones);
    }
}
