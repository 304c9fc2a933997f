package io.fenceline.streams;

import java.nio.file.Path;
import java.time.Duration;

/**
 * How the topology runs.
 *
 * @param instance names this process, the same after a restart
 * @param replication copies of the state's changelog; 0 takes the cluster's default
 * @param revisionWindow how long after its last reading arrived a monitor's day is sealed
 * @param silence how long nothing must come before a period that has ended is judged on what it has
 */
public record StreamsSettings(
        String instance, Path stateDir, int threads, int replication, Duration revisionWindow, Duration silence) {
    public static final Duration DEFAULT_REVISION_WINDOW = Duration.ofDays(35);
    public static final Duration DEFAULT_SILENCE = Duration.ofMinutes(2);
}
