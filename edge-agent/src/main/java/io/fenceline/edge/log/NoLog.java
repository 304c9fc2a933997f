package io.fenceline.edge.log;

import io.fenceline.schemas.InputException;

/** A file or a sheet holds no log, or none yet. Other mistakes are plain {@link InputException}s. */
public final class NoLog extends InputException {
    private static final long serialVersionUID = 1;

    NoLog(String message) {
        super(message);
    }
}
