package io.fenceline.console.access;

import io.fenceline.console.history.Database;
import io.fenceline.console.history.Row;
import io.fenceline.schemas.InputException;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** The table of users, tokens and MQTT logins. */
public record Credentials(Database database, Clock clock) {
    private static final String ADMIN = "admin";
    private static final int SHORTEST_PASSWORD = 8;
    private static final int LONGEST_PASSWORD = 256;

    /** Adds a credential with a new random secret, and returns that: it cannot be had again. */
    public String add(Grant grant) {
        String secret = Hashes.newSecret();
        // A wrong password must take as long for every user, or the time would tell which names exist.
        requireNew(grant, grant.kind() == Grant.Kind.USER ? Hashes.slow(secret) : Hashes.fast(secret));
        return secret;
    }

    public void add(Grant user, String password) {
        checkPassword("the password", password);
        requireNew(user, Hashes.slow(password));
    }

    public static void checkPassword(String what, String password) {
        if (password.length() < SHORTEST_PASSWORD || password.length() > LONGEST_PASSWORD) {
            throw new InputException(
                    what + " must have " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters");
        }
    }

    private void requireNew(Grant grant, String hash) {
        if (!insert(grant, hash)) {
            throw new InputException("the name " + grant.name() + " is in use; revoke it first, or choose another");
        }
    }

    private boolean insert(Grant grant, String hash) {
        return database.first(
                        "INSERT INTO credentials (kind, name, role, sites, sources, hash, added_at)"
                                + " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING number",
                        row -> row.whole("number"),
                        grant.kind().toString(),
                        grant.name(),
                        Objects.toString(grant.role(), null),
                        grant.sites().toArray(String[]::new),
                        grant.sources().toArray(String[]::new),
                        hash,
                        clock.instant())
                .isPresent();
    }

    /** Makes sure that {@code admin} is an operator of all sites, with this password. Another password is revoked. */
    public void ensureAdmin(String password) {
        Grant admin = new Grant(Grant.Kind.USER, ADMIN, Role.OPERATOR, List.of(), List.of());
        Optional<Credential> present = find(ADMIN);
        if (present.filter(it -> it.grant().equals(admin) && Hashes.matches(it.hash(), password))
                .isEmpty()) {
            present.ifPresent(this::revoke);
            insert(admin, Hashes.slow(password));
        }
    }

    /** The one in force under this name. */
    public Optional<Credential> find(String name) {
        return database.first(
                "SELECT * FROM credentials WHERE name = ? AND revoked_at IS NULL", Credentials::read, name);
    }

    public void revoke(Credential credential) {
        database.run(sql -> sql.execute(
                "UPDATE credentials SET revoked_at = ? WHERE number = ? AND revoked_at IS NULL",
                clock.instant(),
                credential.number()));
    }

    /** With those that were revoked, oldest first. */
    public List<Credential> all() {
        return database.list("SELECT * FROM credentials ORDER BY number", Credentials::read);
    }

    /** Rises with every change. */
    long revision() {
        return database.first("SELECT count(*) + count(revoked_at) AS n FROM credentials", row -> row.whole("n"))
                .orElseThrow();
    }

    private static Credential read(Row row) {
        String role = row.textOrNull("role");
        return new Credential(
                row.whole("number"),
                new Grant(
                        Grant.Kind.valueOf(row.text("kind").toUpperCase(Locale.ROOT)),
                        row.text("name"),
                        role == null ? null : Role.valueOf(role.toUpperCase(Locale.ROOT)),
                        row.list("sites", String[].class),
                        row.list("sources", String[].class)),
                row.text("hash"),
                row.time("added_at"),
                row.timeOrNull("revoked_at"));
    }
}
