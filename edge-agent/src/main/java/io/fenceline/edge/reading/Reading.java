package io.fenceline.edge.reading;

/**
 * One sample from any source, on whole seconds.
 *
 * @param values laid out as the shape says, with NaN for no value
 * @param position rises through a file, so that a follower can resume behind it
 */
@SuppressWarnings("ArrayRecordComponent") // One is made for every row of a log, and none is compared.
public record Reading(long start, int seconds, Shape shape, float[] values, long position) {
    public long end() {
        return start + seconds;
    }
}
