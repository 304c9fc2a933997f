package io.fenceline.schemas.site;

import java.time.Duration;

/**
 * When a device counts as faulty.
 *
 * @param silent how long it may send nothing
 * @param stuck how long its LAeq may keep one value
 * @param clock how far its clock may be out
 * @param calibrationNotice how long before a laboratory calibration is due to say so
 */
public record HealthRules(Duration silent, Duration stuck, Duration clock, Duration calibrationNotice) {
    public static final HealthRules STANDARD =
            new HealthRules(Duration.ofMinutes(5), Duration.ofMinutes(10), Duration.ofSeconds(30), Duration.ofDays(30));
}
