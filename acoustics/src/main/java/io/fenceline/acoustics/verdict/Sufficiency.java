package io.fenceline.acoustics.verdict;

/**
 * How much data a verdict needs.
 *
 * @param measured the share of a period that a limit on measured levels needs covered
 * @param running the share of the running time that a limit on the plant's level needs valid
 */
public record Sufficiency(double measured, double running) {
    public static final Sufficiency STANDARD = new Sufficiency(0.75, 1.0 / 3);

    static final Sufficiency ANY = new Sufficiency(0, 0);

    boolean enough(Limit.Level level, long seconds, long possible) {
        return seconds > 0 && seconds >= possible * (level == Limit.Level.MEASURED ? measured : running) - 1e-6;
    }
}
