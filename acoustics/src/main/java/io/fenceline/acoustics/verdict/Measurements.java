package io.fenceline.acoustics.verdict;

import io.fenceline.acoustics.farfield.Tally;
import io.fenceline.acoustics.plant.PlantTimeline;
import io.fenceline.acoustics.time.Spans;

/** What is known of a site, as far as a verdict needs it. */
public interface Measurements {
    /** A monitor's tally over some whole minutes. */
    Tally tally(String monitor, Spans minutes);

    PlantTimeline plant();

    /** The whole minutes that people have excluded. */
    Spans excluded(String monitor);

    /** The time between calibration checks that drifted. */
    Spans inDoubt(String monitor);
}
