package io.fenceline.acoustics.band;

import java.util.Optional;

/** The base-10 one-third-octave bands of IEC 61260-1. Every third one is also the centre of an octave. */
public enum Band {
    HZ_6_3(6.3),
    HZ_8(8),
    HZ_10(10),
    HZ_12_5(12.5),
    HZ_16(16),
    HZ_20(20),
    HZ_25(25),
    HZ_31_5(31.5),
    HZ_40(40),
    HZ_50(50),
    HZ_63(63),
    HZ_80(80),
    HZ_100(100),
    HZ_125(125),
    HZ_160(160),
    HZ_200(200),
    HZ_250(250),
    HZ_315(315),
    HZ_400(400),
    HZ_500(500),
    HZ_630(630),
    HZ_800(800),
    HZ_1000(1000),
    HZ_1250(1250),
    HZ_1600(1600),
    HZ_2000(2000),
    HZ_2500(2500),
    HZ_3150(3150),
    HZ_4000(4000),
    HZ_5000(5000),
    HZ_6300(6300),
    HZ_8000(8000),
    HZ_10000(10000),
    HZ_12500(12500),
    HZ_16000(16000),
    HZ_20000(20000);

    public static final int COUNT = 36;

    private static final Band[] ALL = values();
    private static final int INDEX_OF_1000 = 22;

    /** Nominal and exact centres differ by under 1 %, and meters print either. */
    private static final double MATCH = 0.02;

    private final double nominal;

    Band(double nominal) {
        this.nominal = nominal;
    }

    /** The band with this nominal or exact centre frequency. */
    public static Optional<Band> of(double hertz) {
        long index = Math.round(10 * Math.log10(hertz / 1000)) + INDEX_OF_1000;
        if (!(hertz > 0) || index < 0 || index >= COUNT) {
            return Optional.empty();
        }
        return Optional.of(ALL[(int) index]).filter(band -> Math.abs(hertz / band.nominal - 1) <= MATCH);
    }

    public static Band at(int index) {
        return ALL[index];
    }

    /** 0 for 6.3 Hz, up to 35 for 20 kHz. Stored formats rely on it. */
    @SuppressWarnings("EnumOrdinal")
    public int index() {
        return ordinal();
    }

    public double nominal() {
        return nominal;
    }

    public double exact() {
        return 1000 * Math.pow(10, (index() - INDEX_OF_1000) / 10.0);
    }

    public boolean isOctaveCentre() {
        return index() % 3 == 1;
    }

    /** "31.5" or "1000": the key of this band in JSON and site files. */
    public String label() {
        return nominal == Math.rint(nominal) ? Long.toString((long) nominal) : Double.toString(nominal);
    }
}
