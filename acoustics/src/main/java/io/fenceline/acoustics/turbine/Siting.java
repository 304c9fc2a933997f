package io.fenceline.acoustics.turbine;

import io.fenceline.acoustics.band.Band;
import io.fenceline.acoustics.band.Bandwidth;
import io.fenceline.acoustics.farfield.Adjustment;
import io.fenceline.acoustics.geometry.Air;
import io.fenceline.acoustics.geometry.Distance;
import io.fenceline.acoustics.level.Decibels;
import io.fenceline.acoustics.level.Quantity;
import java.util.Arrays;

/**
 * Form A-1 of ASME B133.8 for one residence: from an acceptable day-night level to the level to specify at 400 ft.
 * Every term is in decibels.
 *
 * @param ldn line 1, the normalized outdoor day-night level
 * @param season line 2(a)
 * @param background line 2(b)
 * @param duty line 2(c)
 * @param distance line 4
 */
public record Siting(double ldn, double season, double background, double duty, double distance) {
    /** Table A-2, for running in winter only or behind windows that stay closed. */
    public static final double WINTER = 5;

    /** The neighbourhoods of Table A-2, with the top of their daytime L90 in Table A-1. */
    public enum Community {
        QUIET_SUBURBAN(-10, 40),
        NORMAL_SUBURBAN(-5, 45),
        URBAN(0, 50),
        NOISY_URBAN(5, 55),
        VERY_NOISY_URBAN(10, 60);

        private final int correction;
        private final int highestL90;

        Community(int correction, int highestL90) {
            this.correction = correction;
            this.highestL90 = highestL90;
        }

        public static Community withDaytimeL90(double l90) {
            return Arrays.stream(values())
                    .filter(it -> Decibels.round(l90, 0) <= it.highestL90)
                    .findFirst()
                    .orElse(VERY_NOISY_URBAN);
        }

        public double correction() {
            return correction;
        }
    }

    /** In place of Table A-3 and Fig. A-2: how far a steady level lies above the Ldn that it makes in these hours. */
    public static double dutyTerm(double dayHours, double nightHours) {
        return -Decibels.level((dayHours + 10 * nightHours) / 24);
    }

    /**
     * In place of Fig. A-3: spreading from the envelope's centre (3-9.2), and the air's absorption in one octave.
     *
     * @param fromEdge from the envelope to the residence
     * @param toEdge R2
     */
    public static double distanceTerm(Distance fromEdge, Distance toEdge, Air air, Band octave) {
        Quantity band = new Quantity.InBand(Bandwidth.OCTAVE, octave);
        return -Adjustment.NONE
                .onward(band, toEdge.plus(Adjustment.STANDARD_DISTANCE), toEdge.plus(fromEdge), air)
                .total();
    }

    public double corrections() {
        return season + background + duty;
    }

    /** Line 3. */
    public double atResidence() {
        return ldn + corrections();
    }

    /** Line 5. */
    public double withoutTones() {
        return atResidence() + distance;
    }

    /** Line 6. */
    public double withTones() {
        return withoutTones() - 5;
    }

    /** The form read backwards: the normalized day-night level of a plant with no tones and this level at 400 ft. */
    public double ldnOf(double at400Feet) {
        return at400Feet - distance - corrections();
    }
}
