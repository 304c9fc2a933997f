package io.fenceline.acoustics.geometry;

/** A length. */
public record Distance(double metres) {
    private static final double METRES_PER_FOOT = 0.3048;

    public static Distance ofFeet(double feet) {
        return new Distance(feet * METRES_PER_FOOT);
    }

    public double feet() {
        return metres / METRES_PER_FOOT;
    }

    public Distance plus(Distance other) {
        return new Distance(metres + other.metres);
    }

    public Distance minus(Distance other) {
        return new Distance(metres - other.metres);
    }
}
