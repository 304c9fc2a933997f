package io.fenceline.acoustics.geometry;

/**
 * The smallest rectangle that encloses the sound sources (ASME B133.8, Fig. 3-6-1).
 *
 * @param axis the compass bearing of its long side, in degrees
 */
public record Envelope(Distance length, Distance width, double axis) {
    /** R2: from the centre to the edge, along a compass bearing. */
    public Distance toEdge(double bearing) {
        double angle = Math.toRadians(bearing - axis);
        double toEnd = length.metres() / 2 / Math.abs(Math.cos(angle));
        double toSide = width.metres() / 2 / Math.abs(Math.sin(angle));
        return new Distance(Math.min(toEnd, toSide));
    }
}
