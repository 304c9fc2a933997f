package io.fenceline.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HashesTest {
    /** The first 32 bytes of the first PBKDF2-HMAC-SHA-256 vector in RFC 7914, section 11. */
    @Test
    void aStoredHashIsCheckedWithItsOwnRoundsAndSalt() {
        String stored = "pbkdf2-sha256$1$73616c74$55ac046e56e3089fec1691c22544b605f94185216dde0465e68b9d57c20dacbc";
        assertThat(Hashes.matches(stored, "passwd")).isTrue();
        assertThat(Hashes.matches(stored, "passwe")).isFalse();
        assertThat(Hashes.matches(stored, "")).isFalse();
        assertThat(Hashes.matches(stored, stored)).isFalse();
    }

    @Test
    void theSamePasswordHashesDifferentlyEachTime() {
        assertThat(Hashes.slow("password")).startsWith("pbkdf2-sha256$600000$").isNotEqualTo(Hashes.slow("password"));
    }
}
