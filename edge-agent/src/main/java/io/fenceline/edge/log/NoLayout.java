package io.fenceline.edge.log;

/** Says why some rows are not the table that is looked for. The search goes on below them. */
final class NoLayout extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoLayout(String reason) {
        super(reason, null, false, false);
    }
}
