package io.fenceline.console.view;

import io.fenceline.acoustics.farfield.Adjustment;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.geometry.Envelope;
import io.fenceline.acoustics.geometry.Placement;
import io.fenceline.schemas.site.Monitor;
import io.fenceline.schemas.site.Site;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A site drawn to scale with north up, in the units of a square drawing whose centre is the envelope's.
 *
 * @param envelope the corners of the envelope; {@code contour} likewise for the line 400 ft out from it
 * @param bar the length of the scale bar in the drawing, and {@code barLabel} on the ground
 * @param unplaced the monitors that the site file gives no place for
 */
public record SitePlan(
        String envelope,
        String contour,

        long bar,
        String barLabel,
        String size,
        List<Pin> pins,
        List<Monitor> unplaced) {
    /** Half the drawing's side. */
    public static final int HALF = 250;

    private static final double ROOM = 0.8 * HALF;
    private static final double LABEL_GAP = 27;

    /** A place further out than this many times the contour would shrink the plant to a dot. */
    private static final double FURTHEST = 1.7;

    /**
     * A monitor on the plan.
     *
     * @param beyond its distance from the envelope if it lies off the plan and is drawn at the edge; otherwise empty
     */
    public record Pin(Monitor monitor, long x, long y, long labelX, long labelY, String beyond) {}

    /** None for a site with no envelope. */
    public static Optional<SitePlan> of(Site site) {
        return site.envelope().map(envelope -> of(site, envelope));
    }

    private static SitePlan of(Site site, Envelope envelope) {
        List<Placement> contour = ring(envelope, Adjustment.STANDARD_DISTANCE);
        double widest = contour.stream()
                .mapToDouble(it -> it.fromCentre().metres())
                .max()
                .orElseThrow();
        double reach = site.monitors().stream()
                .flatMap(monitor -> monitor.placement().stream())
                .mapToDouble(place -> place.fromCentre().metres() <= FURTHEST * widest
                        ? place.fromCentre().metres()
                        : 1.25 * widest)
                .reduce(widest, Math::max);
        double scale = ROOM / reach;
        List<Pin> pins = site.monitors().stream()
                .flatMap(monitor -> monitor.placement().map(place -> pin(monitor, place, scale)).stream())
                .toList();
        double feet = 100 * Math.max(1, Math.round(new Distance(reach).feet() / 300));
        return new SitePlan(
                points(corners(envelope), scale),
                points(contour, scale),
                Math.round(Distance.ofFeet(feet).metres() * scale),
                Words.distance(Distance.ofFeet(feet)),
                Words.distance(envelope.length()) + " by " + Words.distance(envelope.width()),
                pins,
                site.monitors().stream()
                        .filter(monitor -> monitor.placement().isEmpty())
                        .toList());
    }

    /** ASME B133.8 measures the 400 ft from the envelope's edge along each bearing from its centre (3-9.2). */
    private static List<Placement> ring(Envelope envelope, Distance distance) {
        return IntStream.range(0, 360)
                .mapToObj(bearing -> new Placement(bearing, envelope.toEdge(bearing), distance))
                .toList();
    }

    private static List<Placement> corners(Envelope envelope) {
        double angle = Math.toDegrees(
                Math.atan2(envelope.width().metres(), envelope.length().metres()));
        return DoubleStream.of(angle, 180 - angle, 180 + angle, -angle)
                .map(turn -> envelope.axis() + turn)
                .mapToObj(bearing -> new Placement(bearing, envelope.toEdge(bearing), new Distance(0)))
                .toList();
    }

    private static String points(List<Placement> places, double scale) {
        return places.stream()
                .map(place -> String.format(Locale.ROOT, "%.1f,%.1f", place.east() * scale, -place.north() * scale))
                .collect(Collectors.joining(" "));
    }

    private static Pin pin(Monitor monitor, Placement place, double scale) {
        double radius = place.fromCentre().metres() * scale;
        boolean beyond = radius > ROOM + 1;
        double drawn = Math.min(radius, ROOM);
        double x = drawn * Math.sin(Math.toRadians(place.bearing()));
        double y = -drawn * Math.cos(Math.toRadians(place.bearing()));
        return new Pin(
                monitor,
                Math.round(x),
                Math.round(y),
                Math.round(x),
                Math.round(y + (y < -1 ? -LABEL_GAP + (beyond ? -5 : 10) : LABEL_GAP)),
                beyond ? Words.fixed(place.distance().feet(), 0) + " ft out" : "");
    }
}
