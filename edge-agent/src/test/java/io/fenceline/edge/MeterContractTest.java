package io.fenceline.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.BandRange;
import io.fenceline.acoustics.band.Bandwidth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every meter's files against the figures of the meter, of the publisher, or of a plain sum over the rows. */
class MeterContractTest {
    private static JsonNode analyze(String... files) throws IOException {
        return Fixtures.run(Stream.concat(
                                Stream.of("analyze", "--json", "--zone", "UTC"),
                                Arrays.stream(files).map(Fixtures::data))
                        .toArray())
                .json();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            layouts/larson-davis-g4.csv,             Larson Davis, 2026-05-14T09:30:00Z,    8, 57.44, 60.79
            layouts/larson-davis-g4.xlsx,            Larson Davis, 2026-05-14T09:30:00Z,   42, 58.18, 62.59
            layouts/svantek-svanpc.csv,              Svantek,      2026-05-14T09:30:00Z, 5400, 57.31, 61.85
            layouts/norsonic-overview.csv,           Norsonic,     2026-05-14T09:30:00Z,  288, 57.67, 62.14
            layouts/spreadsheet.csv,                 table,        2026-05-14T09:30:00Z,  360, 58.56, 62.69
            real/two-hours-thirds-1s.txt,            B&K,          2024-05-20T20:04:42Z, 7744, 46.82,
            real/GL75-021_LoggedBB.txt,              B&K,          2023-07-30T10:53:52Z,  300, 27.50,
            real/det_global_1000ms_comma_1dec.csv,   Cirrus,       2014-08-19T01:32:14Z,    9, 35.44,
            real/det_third_1000ms_comma_1dec.csv,    Cirrus,       2014-08-19T01:32:14Z,    9, 35.52,
            real/sentry_example.csv,                 Noise Sentry, 2016-02-24T09:28:00Z, 1800, 75.78,
            real/xl2/2026-02-06_SLM_000_123_Log.txt, NTi XL2,      2026-02-06T11:13:12Z,   10, 94.00,
            """)
    void eachFormatIsRecognisedWithoutFlags(
            String file, String format, String start, int seconds, double laeq, Double band63) throws IOException {
        Fixtures.Run run = Fixtures.run("analyze", "--json", "--zone", "UTC", Fixtures.data(file));
        JsonNode levels = run.json();

        assertThat(run.err()).contains("format   " + format).doesNotContain("disagree");
        assertThat(levels.get("start").asText()).isEqualTo(start);
        assertThat(levels.get("seconds").asInt()).isEqualTo(seconds);
        assertThat(levels.get("LAeq").asDouble()).isEqualTo(laeq);
        if (band63 != null) {
            assertThat(levels.get(levels.get("thirds").isEmpty() ? "octaves" : "thirds")
                            .get("63")
                            .asDouble())
                    .isEqualTo(band63);
        }
    }

    @Test
    void aDayGivesThePublishersFigures() throws IOException {
        JsonNode days = analyze("real/one-day-laeq-1s.csv").get("days");

        assertThat(days).hasSize(2);
        assertThat(Stream.of("LAeq", "L10", "L50", "L90", "Lday", "Lnight", "Ldn", "Lden", "coverage")
                        .map(name -> days.get(0).get(name).asDouble()))
                .containsExactly(49.74, 52.2, 47.1, 42.9, 50.65, 47.60, 54.60, 54.72, 1.0);
        assertThat(days.get(1).get("Ldn").isNull()).isTrue();
    }

    @Test
    void broadbandAndBandsInTwoFilesCountOnceAndTheMetersLaeqStands() throws IOException {
        JsonNode levels = analyze("real/GL75-021_LoggedSpectra.txt", "real/GL75-021_LoggedBB.txt");

        assertThat(levels.get("seconds").asInt()).isEqualTo(300);
        assertThat(levels.get("LAeq").asDouble()).isEqualTo(27.50);
        assertThat(levels.get("thirds")).hasSize(33);
    }

    @Test
    void sixteenthsOfASecondMergeIntoSeconds() throws IOException {
        JsonNode levels = analyze("real/det_third_0063ms_comma_1dec.csv");

        assertThat(levels.get("start").asText()).isEqualTo("2014-08-19T01:33:15Z");
        assertThat(levels.get("seconds").asInt()).isEqualTo(3);
    }

    @Test
    void anLaeqFarFromItsBandsIsWarnedOfAndCanBeSetAside() throws IOException {
        Path file = Fixtures.data("real/NVSPL_GLBABART_2020_02_17_17.txt");
        JsonNode fromBands =
                Fixtures.run("analyze", "--json", "--column", "LAeq=none", file).json();

        assertThat(Fixtures.run("analyze", file).err()).contains("disagree by 14.6 dB", "2 x a time that came before");
        assertThat(fromBands.get("LAeq").asDouble()).isEqualTo(28.27);
        assertThat(fromBands.get("seconds").asInt()).isEqualTo(179);
        assertThat(fromBands.get("thirds").has("20")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"000", "003"})
    void aRecordingMatchesTheMeterThatMadeIt(String number) throws IOException {
        String stem = "real/xl2/2026-02-06_SLM_" + number;
        JsonNode meter = analyze(stem + "_123_Report.txt", stem + "_RTA_3rd_Report.txt");
        JsonNode ours = analyze(stem + "_Audio_FS128.1dB(PK)_00.wav");

        assertThat(meter.get("LAeq").asDouble()).isEqualTo(number.equals("000") ? 94.0 : 90.3);
        assertThat(ours.get("start")).isEqualTo(meter.get("start"));
        for (String level : List.of("LAeq", "LCeq", "LAFmax", "LASmax")) {
            assertThat(ours.get(level).asDouble())
                    .as(level)
                    .isCloseTo(meter.get(level).asDouble(), within(0.2));
        }
        BandRange bands = number.equals("000")
                ? BandRange.between(Bandwidth.THIRD, Band.HZ_1000, Band.HZ_1000)
                : BandRange.between(Bandwidth.THIRD, Band.HZ_50, Band.HZ_16000);
        for (Band band : bands.bands()) {
            assertThat(ours.get("thirds").get(band.label()).asDouble())
                    .as(band.label())
                    .isCloseTo(meter.get("thirds").get(band.label()).asDouble(), within(0.5));
        }
    }

    @Test
    void theXl2sOwnZoneHoldsUnlessOneIsGiven() throws IOException {
        Path file = Fixtures.data("real/xl2/2026-02-06_SLM_003_RTA_3rd_Log.txt");

        assertThat(Fixtures.run("analyze", "--json", file).json().get("start").asText())
                .isEqualTo("2026-02-06T11:26:20+01:00");
        assertThat(Fixtures.run("analyze", "--zone", "Asia/Tokyo", file).err())
                .contains("the file states the zone +01:00");
    }
}
