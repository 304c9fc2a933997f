package io.fenceline.streams.results;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Avro says "unknown" with null, where the arithmetic has an empty or an infinite value. */
final class Nullables {
    private Nullables() {}

    static @Nullable Double of(OptionalDouble value) {
        return value.isPresent() ? of(value.getAsDouble()) : null;
    }

    static @Nullable Double of(double value) {
        return Double.isFinite(value) ? value : null;
    }

    static @Nullable Float asFloat(OptionalDouble value) {
        return value.isPresent() ? asFloat(value.getAsDouble()) : null;
    }

    static @Nullable Float asFloat(double value) {
        return Double.isFinite(value) ? (float) value : null;
    }
}
