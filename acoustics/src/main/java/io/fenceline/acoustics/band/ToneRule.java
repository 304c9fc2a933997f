package io.fenceline.acoustics.band;

/** When a band that stands out from both its neighbours is a tone. */
public enum ToneRule {
    /** The simplified method of ISO 1996-2, on thirds from 25 Hz to 10 kHz. */
    THIRDS(BandRange.between(Bandwidth.THIRD, Band.HZ_25, Band.HZ_10000)),
    /** The Massachusetts rule, on octaves from 31.5 Hz to 8 kHz. */
    OCTAVES(BandRange.NINE_OCTAVES);

    @SuppressWarnings("ImmutableEnumChecker") // a record of enums and an int
    private final BandRange bands;

    ToneRule(BandRange bands) {
        this.bands = bands;
    }

    public BandRange bands() {
        return bands;
    }

    /** The rise over the louder neighbour, in dB, that makes this band a tone. */
    public double threshold(Band band) {
        if (this == OCTAVES) {
            return 3;
        }
        return band.nominal() <= 125 ? 15 : band.nominal() <= 400 ? 8 : 5;
    }
}
