package io.fenceline.console.access;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A grant as it is stored, with the hash of its secret. No number is ever used again. */
public record Credential(
        long number,
        Grant grant,
        String hash,
        Instant addedAt,
        @Nullable Instant revokedAt) {
    public boolean isInForce() {
        return revokedAt == null;
    }

    @Override
    public String toString() {
        return grant.kind() + " " + grant.name();
    }
}
