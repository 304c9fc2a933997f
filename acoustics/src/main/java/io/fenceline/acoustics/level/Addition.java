package io.fenceline.acoustics.level;

/**
 * What came of adding samples to a minute.
 *
 * @param changed whether anything was new
 * @param conflicts the seconds, as a bit mask, that came again with other values; the first values stand
 */
public record Addition(boolean changed, long conflicts) {}
