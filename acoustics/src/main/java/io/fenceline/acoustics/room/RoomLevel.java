package io.fenceline.acoustics.room;

import io.fenceline.acoustics.level.Bounds;
import io.fenceline.acoustics.level.Decibels;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A machine's level in one band or A-weighted (AHRI 575, 5.2.3 to 5.2.7).
 *
 * @param points how many there are, valid or not: N, or the four key points
 * @param readings those of the valid points
 */
public record RoomLevel(int points, List<PointReading> readings) {
    public static final int KEY_POINTS = 4;

    /** What the readings allow. */
    public enum Kind {
        REPRESENTATIVE,
        HIGH_LIMIT,
        INDETERMINATE;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Half of the points: 5.2.3 says so of the A level, and the two of 5.2.4 are half of the key points. */
    private int needed() {
        return (points + 1) / 2;
    }

    public List<PointReading> certain() {
        return readings.stream().filter(reading -> !reading.isUncertain()).toList();
    }

    public Kind kind() {
        if (certain().size() >= needed()) {
            return Kind.REPRESENTATIVE;
        }
        return readings.size() >= needed() ? Kind.HIGH_LIMIT : Kind.INDETERMINATE;
    }

    /** Equation 1, to the nearest 0.5 dB. */
    public Optional<Double> level() {
        if (kind() == Kind.INDETERMINATE) {
            return Optional.empty();
        }
        double mean = Decibels.mean((kind() == Kind.REPRESENTATIVE ? certain() : readings)
                .stream().mapToDouble(reading -> reading.on().level()).toArray());
        return Optional.of(Decibels.round(2 * mean, 0) / 2);
    }

    public Bounds bounds() {
        return level().map(level -> kind() == Kind.REPRESENTATIVE ? Bounds.exactly(level) : Bounds.atMost(level))
                .orElse(Bounds.UNKNOWN);
    }

    /** Why there is no representative level, which 6.2.3 and 6.2.4 ask a report to say; empty when there is one. */
    public String reason() {
        return switch (kind()) {
            case REPRESENTATIVE -> "";
            case HIGH_LIMIT ->
                "valid and 6 dB above the background at " + certain().size() + " of " + points + " points; it takes "
                        + needed();
            case INDETERMINATE ->
                "a valid reading at " + readings.size() + " of " + points + " points; it takes " + needed();
        };
    }
}
