package io.fenceline.streams.alerts;

import java.time.Duration;

/**
 * A stretch over which a bridge is known to have listened, and up to whose end every reading has been processed. Silence
 * is measured by it and never by the wall clock, so that a service that lags or restarts takes nobody for silent.
 */
public record Listening(long sinceMillis, long untilMillis) {
    public static final Listening NOT_YET = new Listening(0, 0);

    /** When, at the earliest, something last heard at this time will have been silent for so long. */
    public long silentAt(long heardMillis, Duration silence) {
        return Math.max(heardMillis, sinceMillis) + silence.toMillis();
    }
}
