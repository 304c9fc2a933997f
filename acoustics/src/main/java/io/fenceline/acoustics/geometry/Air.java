package io.fenceline.acoustics.geometry;

import io.fenceline.acoustics.band.Band;

/** Air at sea level, and the sound that it absorbs (ISO 9613-1, equations 3 to 5). */
public record Air(double celsius, double humidityPercent) {
    /** The conditions of ASME B133.8, Fig. 2-2-1. */
    public static final Air STANDARD = new Air(15, 50);

    private static final double REFERENCE_KELVIN = 293.15;
    private static final double TRIPLE_POINT_KELVIN = 273.16;

    /** The loss in dB over a distance, at a band's exact centre frequency. */
    public double absorption(Band band, Distance distance) {
        double kelvin = celsius + 273.15;
        double ratio = kelvin / REFERENCE_KELVIN;
        double vapour = humidityPercent * Math.pow(10, 4.6151 - 6.8346 * Math.pow(TRIPLE_POINT_KELVIN / kelvin, 1.261));
        double oxygenHertz = 24 + 4.04e4 * vapour * (0.02 + vapour) / (0.391 + vapour);
        double nitrogenHertz =
                (9 + 280 * vapour * Math.exp(-4.170 * (Math.pow(ratio, -1.0 / 3) - 1))) / Math.sqrt(ratio);
        double squared = band.exact() * band.exact();
        double oxygen = 0.01275 * Math.exp(-2239.1 / kelvin) / (oxygenHertz + squared / oxygenHertz);
        double nitrogen = 0.1068 * Math.exp(-3352.0 / kelvin) / (nitrogenHertz + squared / nitrogenHertz);
        double perMetre = 8.686 * squared * (1.84e-11 * Math.sqrt(ratio) + Math.pow(ratio, -2.5) * (oxygen + nitrogen));
        return perMetre * distance.metres();
    }
}
