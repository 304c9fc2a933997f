package io.fenceline.streams.alerts;

import io.fenceline.acoustics.time.Spans;

/** What one refresh has worked on, and what it leaves for a later one, by monitor. */
public interface Work {
    Spans done(String monitor);

    Spans left(String monitor);
}
