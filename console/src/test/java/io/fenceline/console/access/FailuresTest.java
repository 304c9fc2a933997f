package io.fenceline.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailuresTest {
    private static final Instant NOW = Instant.parse("2026-03-22T05:00:00Z");

    private final Failures failures = new Failures();

    @Test
    void theWaitDoublesFromTheFifthFailureUpToFiveMinutes() {
        List<Long> waits = new ArrayList<>();
        for (int i = 0; i < 15; i++) {
            failures.failed("duty", "a", NOW);
            waits.add(failures.waitFor("duty", "a", NOW).toSeconds());
        }
        assertThat(waits).containsExactly(0L, 0L, 0L, 0L, 1L, 2L, 4L, 8L, 16L, 32L, 64L, 128L, 256L, 300L, 300L);
        assertThat(failures.waitFor("duty", "b", NOW)).isZero();
        assertThat(failures.waitFor("duty", "a", NOW.plusSeconds(300))).isZero();
    }

    @Test
    void changingTheNameOrTheAddressDoesNotEscapeIt() {
        for (int i = 0; i < 100; i++) {
            failures.failed("name" + i, "a", NOW);
            failures.failed("duty", "address" + i, NOW);
        }
        failures.succeeded("own", "a");
        assertThat(failures.waitFor("new", "a", NOW)).isPositive();
        assertThat(failures.waitFor("duty", "new", NOW)).isPositive();
    }
}
