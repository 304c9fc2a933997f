package io.fenceline.console.history;

/** A part of an ordered list: so many rows, after so many. */
public record Slice(int skip, int limit) {
    public static Slice first(int limit) {
        return new Slice(0, limit);
    }
}
