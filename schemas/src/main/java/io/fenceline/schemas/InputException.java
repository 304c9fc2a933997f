package io.fenceline.schemas;

/** A mistake in what a user gave. Its message names the cause and the place, and the command exits with status 2. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
