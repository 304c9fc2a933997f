package io.fenceline.console.pages;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.console.history.VerdictsTable;
import io.fenceline.schemas.avro.Verdict;
import io.fenceline.schemas.site.Site;
import io.fenceline.schemas.site.SiteFile;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandingTest {
    private static final Site SITE = SiteFile.parse("s.yaml", """
            id: s
            zone: UTC
            monitors: [{id: m}]
            limits:
              - {id: always, level: measured, metric: LAeq, period: 15m, max: 60}
              - {id: night, level: measured, metric: LAeq, period: 15m, max: 50, hours: 22:00-07:00}
            """);

    private static VerdictsTable.Judged judged(String limit, String outcome, String end) {
        Verdict verdict = new Verdict();
        verdict.setLimit(limit);
        verdict.setMonitor("m");
        verdict.setOutcome(outcome);
        verdict.setEnd(Instant.parse("2026-03-22T" + end + ":00Z"));
        return new VerdictsTable.Judged(verdict, 1.0);
    }

    @ParameterizedTest
    @CsvSource({
        "12:03, pass, 11:45, fail, 07:00, Complies",
        "12:06, pass, 11:45, fail, 07:00, No recent verdict",
        "06:10, pass, 06:00, fail, 06:00, Over a limit",
        "06:10, pass, 06:00, pass, 03:00, Not fully judged",
        "06:10, pass, 06:00, insufficient, 06:00, Not fully judged",
        "06:10, indeterminate, 06:00, pass, 06:00, Indeterminate"
    })
    void onlyRecentVerdictsOfLimitsInForceSpeakForNow(
            String now, String always, String alwaysEnd, String night, String nightEnd, String label) {
        List<VerdictsTable.Judged> latest =
                List.of(judged("always", always, alwaysEnd), judged("night", night, nightEnd));
        assertThat(Standing.of(SITE, latest, Instant.parse("2026-03-22T" + now + ":00Z"))
                        .label())
                .isEqualTo(label);
    }
}
