-- What receivers have been told of each alert.
CREATE TABLE notices (
    site       text        NOT NULL,
    alert_id   text        NOT NULL,
    revision   bigint      NOT NULL,
    told       text        NOT NULL, -- the state last sent; empty before any
    alone      boolean     NOT NULL, -- whether it has had a message of its own
    for_digest text,                 -- the alert, while it waits for a digest
    noted_at   timestamptz NOT NULL,
    PRIMARY KEY (site, alert_id)
);
CREATE INDEX ON notices (site, noted_at) WHERE for_digest IS NOT NULL;

-- Messages. Those of one site, receiver and lane leave in order, and wait for no others.
CREATE TABLE outbox (
    number     bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id         text        NOT NULL UNIQUE,
    site       text        NOT NULL,
    receiver   text        NOT NULL, -- a hash, since a webhook's address can hold a token
    shown_as   text        NOT NULL,
    lane       text        NOT NULL,
    kind       text        NOT NULL,
    alert_id   text        NOT NULL,
    content    text        NOT NULL,
    status     text        NOT NULL, -- pending, delivered or cancelled
    attempts   integer     NOT NULL,
    created_at timestamptz NOT NULL,
    due_at     timestamptz NOT NULL
);
CREATE INDEX ON outbox (site, receiver, lane, number) WHERE status = 'pending';
CREATE INDEX ON outbox (site, created_at);
CREATE INDEX ON outbox (site, alert_id);

CREATE TABLE delivery_attempts (
    message bigint      NOT NULL REFERENCES outbox,
    made_at timestamptz NOT NULL,
    outcome text        NOT NULL
);
CREATE INDEX ON delivery_attempts (message);
