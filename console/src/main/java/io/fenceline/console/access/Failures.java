package io.fenceline.console.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * Slows guessing. After some free failures, each one doubles the wait before the next attempt. A name has few from one
 * address and many from all, so that a stranger does not easily lock its owner out.
 */
final class Failures {
    private static final int FREE_FOR_PAIR = 5;
    private static final int FREE_FOR_ADDRESS = 30;
    private static final int FREE_FOR_NAME = 100;
    private static final long LONGEST_WAIT_SECONDS = 300;
    private static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

    private final Recent<Key, Count> counts = new Recent<>();

    private record Key(String name, String address, int free) {}

    private record Count(int failures, Instant last) {}

    /** Zero when an attempt may be made now. */
    synchronized Duration waitFor(String name, String address, Instant now) {
        Instant until = now;
        for (Key key : keys(name, address)) {
            Count count = count(key, now);
            if (count.failures() >= key.free()) {
                long seconds = Math.min(LONGEST_WAIT_SECONDS, 1L << Math.min(count.failures() - key.free(), 20));
                until = Collections.max(List.of(until, count.last().plusSeconds(seconds)));
            }
        }
        return Duration.between(now, until);
    }

    synchronized void failed(String name, String address, Instant now) {
        keys(name, address)
                .forEach(key -> counts.put(key, new Count(count(key, now).failures() + 1, now)));
    }

    synchronized void succeeded(String name, String address) {
        counts.remove(keys(name, address).get(0));
    }

    private Count count(Key key, Instant now) {
        return counts.find(key)
                .filter(count -> count.last().plus(FORGOTTEN_AFTER).isAfter(now))
                .orElse(new Count(0, now));
    }

    private static List<Key> keys(String name, String address) {
        // A name may be very long, or a password typed in the wrong field.
        String digest = Hashes.fast(name);
        return List.of(
                new Key(digest, address, FREE_FOR_PAIR),
                new Key("", address, FREE_FOR_ADDRESS),
                new Key(digest, "", FREE_FOR_NAME));
    }
}
