package io.fenceline.console.access;

import java.util.Locale;

/** What a user or a token may do with its sites. */
public enum Role {
    /** Everything. */
    OPERATOR,
    /** Reads. */
    ENGINEER,
    /** Reads, and acknowledges alerts. */
    REGULATOR;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
