package io.fenceline.acoustics.silencer;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.level.Decibels;

/** The end of the test duct in the reverberation room, with the speed of sound there in m/s. */
public record Duct(Distance diameter, double speedOfSound) {
    /** With the equivalent diameter of ASTM E477, 3.2.7. */
    public static Duct rectangular(Distance width, Distance height, double speedOfSound) {
        return new Duct(new Distance(Math.sqrt(4 * width.metres() * height.metres() / Math.PI)), speedOfSound);
    }

    /** Equation 12, in dB. */
    public double endReflection(Band band) {
        double ratio = 0.7 * speedOfSound / (Math.PI * band.nominal() * diameter.metres());
        return Decibels.level(1 + ratio * ratio);
    }
}
