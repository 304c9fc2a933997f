package io.fenceline.streams.tally;

import io.fenceline.acoustics.farfield.Background;
import io.fenceline.acoustics.time.Spans;

/** One way of finding the background of a running minute. */
interface Backgrounds {
    /** The {@code fixed} method, which leaves everything to the surveyed values. */
    Backgrounds NONE = new Backgrounds() {
        @Override
        public Background at(String monitor, long minute) {
            return Background.NONE;
        }

        @Override
        public void touched(String monitor, Spans minutes) {}
    };

    Background at(String monitor, long minute);

    /** Hears that these minutes may have changed, and marks as stale the running minutes whose background then has. */
    void touched(String monitor, Spans minutes);
}
