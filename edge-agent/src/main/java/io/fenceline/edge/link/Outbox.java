package io.fenceline.edge.link;

import java.util.Optional;

/** Where a {@link Link} gets its messages. It is given each one once, and reports back once the bridge has answered. */
public interface Outbox {
    /** A message that has just been made, and goes ahead of any backlog. */
    Optional<Parcel> nextLive();

    /** The oldest message that has not been given out. */
    Optional<Parcel> nextBacklog();

    void stored(Parcel parcel);

    void rejected(Parcel parcel, String reason);
}
