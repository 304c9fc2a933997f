package io.fenceline.console.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.schemas.site.ReportMailing;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulesTest {
    @Test
    void retriesStartAtTwoSecondsAndDoubleUpToTenMinutes() {
        assertThat(IntStream.of(0, 1, 2, 8, 9, 500)
                        .mapToLong(earlier -> Outbox.backOff(earlier).toSeconds()))
                .containsExactly(2L, 4L, 8L, 512L, 600L, 600L);
    }

    @ParameterizedTest
    @CsvSource({
        "DAY, 2026-03-09T05:29:00Z, 2026-03-07, 2026-03-07",
        "DAY, 2026-03-09T05:30:00Z, 2026-03-08, 2026-03-08",
        "WEEK, 2026-03-09T05:30:00Z, 2026-03-02, 2026-03-08",
        "MONTH, 2026-03-01T12:00:00Z, 2026-02-01, 2026-02-28"
    })
    void aReportCoversTheLatestWholeLocalPeriod(
            ReportMailing.Every every, Instant now, LocalDate first, LocalDate last) {
        assertThat(ReportSchedule.latest(every, ZoneId.of("America/Chicago"), now))
                .containsExactly(first, last);
    }
}
