package io.fenceline.acoustics.farfield;

import io.fenceline.acoustics.geometry.Air;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.geometry.Placement;
import io.fenceline.acoustics.level.Broadband;
import io.fenceline.acoustics.level.Quantity;

/**
 * What carries a plant level from where it was measured to somewhere else, in dB.
 *
 * @param reflection taken off for a reflecting surface behind the microphone
 * @param spreading added for the change of distance
 * @param air taken off for absorption on the way
 */
public record Adjustment(double reflection, double spreading, double air) {
    public static final Adjustment NONE = new Adjustment(0, 0, 0);

    /** The specification distance, from the envelope's edge. */
    public static final Distance STANDARD_DISTANCE = Distance.ofFeet(400);

    /** To 400 ft (ASME B133.8, 3-9.2 and 3-9.4). There is no ground correction (3-9.5), and only bands lose to the air. */
    public static Adjustment to400Feet(Quantity quantity, Placement from, boolean reflecting) {
        Adjustment reflected = new Adjustment(reflecting ? reflection(quantity) : 0, 0, 0);
        return reflected.onward(quantity, from.fromCentre(), from.toEdge().plus(STANDARD_DISTANCE), Air.STANDARD);
    }

    /** This adjustment, and then spherical spreading between two distances from the envelope's centre. */
    public Adjustment onward(Quantity quantity, Distance from, Distance to, Air through) {
        double absorbed =
                quantity instanceof Quantity.InBand band ? through.absorption(band.band(), to.minus(from)) : 0;
        return new Adjustment(reflection, spreading + 20 * Math.log10(from.metres() / to.metres()), air + absorbed);
    }

    public double total() {
        return spreading - reflection - air;
    }

    /** Table 3-9.4-1. */
    private static double reflection(Quantity quantity) {
        if (quantity instanceof Quantity.InBand band) {
            return band.band().nominal() <= 125 ? 5 : band.band().nominal() <= 250 ? 4 : 3;
        }
        return quantity instanceof Quantity.Overall overall
                        && (overall.level() == Broadband.LCEQ || overall.level() == Broadband.LCPEAK)
                ? 5
                : 3;
    }
}
