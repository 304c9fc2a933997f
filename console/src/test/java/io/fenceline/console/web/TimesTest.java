package io.fenceline.console.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final ZoneId CHICAGO = ZoneId.of("America/Chicago");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-22T05:00:00Z",
                "2026-03-22T05:00:00.000Z",
                "2026-03-22T10:30+05:30",
                "2026-03-22T10:30:00 05:30",
                "2026-03-22T00:00:00-0500",
                "2026-03-22T00:00",
                "2026-03-22 00:00:00",
                "2026-03-22"
            })
    void readsOneMomentHoweverItIsWritten(String text) {
        assertThat(Times.parse("from", text, CHICAGO)).isEqualTo("2026-03-22T05:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-11-01T01:30, repeats; add the offset -05:00 or -06:00",
        "2026-03-08T02:30, skips",
        "2026-02-30, expected a time"
    })
    void neverGuesses(String text, String message) {
        assertThatThrownBy(() -> Times.parse("from", text, CHICAGO))
                .isInstanceOf(Problem.class)
                .hasMessageContaining(message);
    }
}
