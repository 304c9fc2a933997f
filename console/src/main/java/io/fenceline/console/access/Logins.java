package io.fenceline.console.access;

import io.fenceline.console.history.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks users' passwords, and keeps the sessions of their browsers in the database, where every instance finds them. */
public final class Logins {
    public static final Duration SESSION = Duration.ofHours(12);

    private static final Logger LOG = LoggerFactory.getLogger(Logins.class);
    private static final int MOST_WAITING = 8;

    private final Keyring keyring;
    private final Database database;
    private final Clock clock;
    private final Failures failures = new Failures();

    /** One slow hash at a time: guesses cannot outrun their count, nor take every core. */
    private final ReentrantLock turn = new ReentrantLock(true);

    /** The fast hash of each password that has passed, so that a script does not pay for the slow one every time. */
    private final Map<Long, String> passed = new ConcurrentHashMap<>();

    /** What came of an attempt. */
    public sealed interface Outcome {}

    public record Accepted(Credential user) implements Outcome {}

    public record Wrong() implements Outcome {}

    /** The password was not looked at. */
    public record TooSoon(long seconds) implements Outcome {}

    public Logins(Keyring keyring, Database database, Clock clock) {
        this.keyring = keyring;
        this.database = database;
        this.clock = clock;
    }

    public Outcome attempt(String name, String password, String address) {
        if (turn.getQueueLength() >= MOST_WAITING) {
            return new TooSoon(1);
        }
        turn.lock();
        try {
            Duration wait = failures.waitFor(name, address, clock.instant());
            if (!wait.isZero()) {
                return new TooSoon(wait.toSeconds() + 1);
            }
            Optional<Credential> user =
                    keyring.named(name).filter(it -> it.grant().kind() == Grant.Kind.USER);
            if (isRight(user, password)) {
                failures.succeeded(name, address);
                return new Accepted(user.orElseThrow());
            }
            failures.failed(name, address, clock.instant());
            LOG.warn("A login as {} from {} failed", user.isPresent() ? name : "an unknown user", address);
            return new Wrong();
        } finally {
            turn.unlock();
        }
    }

    private boolean isRight(Optional<Credential> user, String password) {
        String fast = Hashes.fast(keyring.ownSecret() + password);
        if (user.map(it -> passed.get(it.number()))
                .filter(known -> Hashes.same(known, fast))
                .isPresent()) {
            return true;
        }
        if (!Hashes.matches(user.map(Credential::hash).orElse(Hashes.OF_NOBODY), password)) {
            return false;
        }
        passed.put(user.orElseThrow().number(), fast);
        return true;
    }

    /** Returns the session's secret. */
    public String open(Credential user) {
        String secret = Hashes.newSecret();
        Instant now = clock.instant();
        database.run(sql -> {
            sql.execute("DELETE FROM sessions WHERE ends_at <= ?", now);
            sql.execute("INSERT INTO sessions VALUES (?, ?, ?)", Hashes.fast(secret), user.number(), now.plus(SESSION));
        });
        return secret;
    }

    /** Empty once the session has ended, or its user has been revoked. */
    public Optional<Credential> userOf(String session) {
        return database.first(
                        "SELECT name FROM sessions JOIN credentials ON number = credential"
                                + " WHERE sessions.hash = ? AND ends_at > ? AND revoked_at IS NULL",
                        row -> row.text("name"),
                        Hashes.fast(session),
                        clock.instant())
                .flatMap(keyring::named);
    }

    public void end(String session) {
        database.run(sql -> sql.execute("DELETE FROM sessions WHERE hash = ?", Hashes.fast(session)));
    }
}
