package io.fenceline.console.access;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Makes secrets, and the hashes that are stored in their place. A hash starts with the name of its method. */
public final class Hashes {
    private static final String SLOW = "pbkdf2-sha256";
    private static final int ROUNDS = 600_000;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Costs as much to try as a real one, and no password is known for it. */
    static final String OF_NOBODY = SLOW + "$" + ROUNDS + "$00$00";

    private Hashes() {}

    /** 192 random bits. The prefix lets a scanner find one that has leaked. */
    public static String newSecret() {
        return "fl_" + randomHex(24);
    }

    /** For a secret from {@link #newSecret}, which is too long to guess however fast the hash. */
    static String fast(String secret) {
        try {
            return "sha256$"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256")
                                    .digest(secret.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For a password that a person chose: PBKDF2 (RFC 8018) with a salt of its own. */
    static String slow(String password) {
        return slow(password, ROUNDS, randomHex(16));
    }

    private static String slow(String password, int rounds, String salt) {
        // Keyboards differ in how they compose an accent.
        char[] text = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
        try {
            byte[] key = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(text, HexFormat.of().parseHex(salt), rounds, 256))
                    .getEncoded();
            return SLOW + "$" + rounds + "$" + salt + "$" + HexFormat.of().formatHex(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static boolean matches(String hash, String secret) {
        String[] parts = hash.split("\\$", -1);
        return same(hash, parts[0].equals(SLOW) ? slow(secret, Integer.parseInt(parts[1]), parts[2]) : fast(secret));
    }

    /** Takes as long wherever the two differ. */
    public static boolean same(String known, String offered) {
        return MessageDigest.isEqual(offered.getBytes(StandardCharsets.UTF_8), known.getBytes(StandardCharsets.UTF_8));
    }

    private static String randomHex(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
