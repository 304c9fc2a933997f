package io.fenceline.schemas.mqtt;

import org.jspecify.annotations.Nullable;

/** Ends the decoding of a message. It never leaves this package. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int QUOTED = 40;

    private final String category;
    private final String reason;
    private final @Nullable Long clockAhead;

    Refusal(String category, String reason, @Nullable Long clockAhead) {
        super(reason, null, false, false);
        this.category = category;
        this.reason = reason;
        this.clockAhead = clockAhead;
    }

    static Refusal malformed(String reason) {
        return new Refusal("malformed", reason, null);
    }

    static Refusal range(String reason) {
        return new Refusal("range", reason, null);
    }

    static Refusal size(String reason) {
        return new Refusal("size", reason, null);
    }

    /** A sender's text, short and printable enough to stand in a reason. */
    static String quote(String text) {
        String cut = text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
        return "'" + printable(cut) + "'";
    }

    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", "?");
    }

    MessageDecoder.Refused outcome(@Nullable String id) {
        return new MessageDecoder.Refused(id, category, reason, clockAhead);
    }
}
