package io.fenceline.schemas.site;

/** The compliance report of each finished day, week (from Monday) or month, mailed to one address. */
public record ReportMailing(Every every, String address) {
    /** How often. */
    public enum Every {
        DAY,
        WEEK,
        MONTH
    }
}
