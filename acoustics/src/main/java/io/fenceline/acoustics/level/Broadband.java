package io.fenceline.acoustics.level;

/** The broadband levels that a sample can carry. */
public enum Broadband {
    LAEQ("LAeq"),
    LCEQ("LCeq"),
    LAFMAX("LAFmax"),
    LASMAX("LASmax"),
    LCPEAK("LCpeak");

    private final String label;

    Broadband(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
