package io.fenceline.console.web;

import io.fenceline.console.access.Recent;
import java.time.Duration;
import java.time.Instant;

/** So many requests a second from each address, after a burst of twenty seconds' worth. */
final class RateLimit {
    private static final Duration BURST = Duration.ofSeconds(20);

    private final Duration cost;

    /** When each address will have paid for what it has had. */
    private final Recent<String, Instant> paidUp = new Recent<>();

    RateLimit(int perSecond) {
        cost = Duration.ofSeconds(1).dividedBy(perSecond);
    }

    synchronized boolean admits(String address, Instant now) {
        Instant latest = now.plus(BURST);
        // A debt beyond the burst can only mean that the clock was set back.
        Instant next = paidUp.find(address)
                .filter(time -> time.isAfter(now) && !time.isAfter(latest.plusSeconds(1)))
                .orElse(now)
                .plus(cost);
        if (next.isAfter(latest)) {
            return false;
        }
        paidUp.put(address, next);
        return true;
    }
}
