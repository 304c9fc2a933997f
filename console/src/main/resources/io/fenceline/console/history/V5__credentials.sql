-- Who may come in. A row is only ever added or revoked, so two counts tell whether anything has changed.
CREATE TABLE credentials (
    number     bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind       text        NOT NULL, -- user, token, agent or bridge
    name       text        NOT NULL,
    role       text,                 -- of a user or a token
    sites      text[]      NOT NULL, -- empty for all
    sources    text[]      NOT NULL, -- of an agent
    hash       text        NOT NULL, -- starts with the name of its method
    added_at   timestamptz NOT NULL,
    revoked_at timestamptz
);
-- The audit trail shows a name alone, so the kinds share one set of names.
CREATE UNIQUE INDEX ON credentials (name) WHERE revoked_at IS NULL;

-- Browsers that are signed in.
CREATE TABLE sessions (
    hash       text        PRIMARY KEY,
    credential bigint      NOT NULL REFERENCES credentials,
    ends_at    timestamptz NOT NULL
);
