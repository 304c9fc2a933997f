package io.fenceline.acoustics.geometry;

/**
 * Where a position lies.
 *
 * @param bearing compass bearing from the envelope's centre, in degrees
 * @param toEdge R2, from the centre to the envelope's edge along that bearing
 * @param distance from that edge to the position
 */
public record Placement(double bearing, Distance toEdge, Distance distance) {
    /** R1: from the envelope's centre. */
    public Distance fromCentre() {
        return toEdge.plus(distance);
    }

    /** Metres east of the centre. */
    public double east() {
        return fromCentre().metres() * Math.sin(Math.toRadians(bearing));
    }

    /** Metres north of the centre. */
    public double north() {
        return fromCentre().metres() * Math.cos(Math.toRadians(bearing));
    }

    public Distance to(Placement other) {
        return new Distance(Math.hypot(east() - other.east(), north() - other.north()));
    }
}
