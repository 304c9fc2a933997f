package io.fenceline.console.history;

import java.sql.SQLException;

/** The database could not be reached, or refused a statement. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String state;

    DatabaseException(SQLException cause) {
        super(innermost(cause).getMessage(), cause);
        this.state = String.valueOf(innermost(cause).getSQLState());
    }

    private static SQLException innermost(SQLException e) {
        return e.getCause() instanceof SQLException cause ? innermost(cause) : e;
    }

    /** Whether the values are at fault (SQLSTATE classes 22, 23 and 54), so that trying again cannot help. */
    public boolean blamesData() {
        return state.startsWith("22") || state.startsWith("23") || state.startsWith("54");
    }

    /** Whether the login or the database's name is wrong (SQLSTATE classes 28 and 3D, or no password given). */
    public boolean blamesLogin() {
        return state.startsWith("28") || state.startsWith("3D") || state.equals("08004");
    }
}
