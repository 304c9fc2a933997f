package io.fenceline.console.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RateLimitTest {
    @Property(seed = "1", tries = 30)
    void aFloodGetsTheBurstAndThenTheRate(
            @ForAll @IntRange(min = 1, max = 100) int rate, @ForAll @IntRange(max = 10) int seconds) {
        RateLimit limit = new RateLimit(rate);
        long admitted = LongStream.rangeClosed(0, seconds)
                .flatMap(second -> LongStream.generate(() -> second).limit(30L * rate))
                .filter(second -> limit.admits("flood", Instant.ofEpochSecond(second)))
                .count();
        assertThat(admitted).isEqualTo((20L + seconds) * rate);
        assertThat(limit.admits("other", Instant.ofEpochSecond(seconds))).isTrue();
    }
}
