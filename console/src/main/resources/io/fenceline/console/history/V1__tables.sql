-- How history is stored. Readers use the views of the schema `fenceline`, never these tables.
--
-- A "packed" level is a smallint that counts whole steps of 0.005 dB, rounded down. Every boundary of rounding to
-- 0.01, 0.1 or 1 dB is such a step, so a packed level rounds exactly as the original does.

CREATE TABLE site_files (
    site       text        NOT NULL,
    version    text        NOT NULL,
    file       text        NOT NULL,
    content    text        NOT NULL,
    first_seen timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (site, version)
);

CREATE TABLE sites (
    site     text PRIMARY KEY,
    name     text    NOT NULL,
    zone     text    NOT NULL,
    version  text    NOT NULL,
    in_force boolean NOT NULL
);

CREATE TABLE site_monitors (
    site    text NOT NULL REFERENCES sites ON DELETE CASCADE,
    monitor text NOT NULL,
    name    text NOT NULL,
    kind    text NOT NULL,
    PRIMARY KEY (site, monitor)
);

CREATE TABLE site_limits (
    site      text             NOT NULL REFERENCES sites ON DELETE CASCADE,
    limit_id  text             NOT NULL,
    level     text             NOT NULL,
    metric    text             NOT NULL,
    across    text             NOT NULL,
    period    text             NOT NULL,
    max       double precision,
    band_max  jsonb            NOT NULL,
    tolerance double precision NOT NULL,
    hours     text,
    monitors  text[]           NOT NULL,
    PRIMARY KEY (site, limit_id)
);

-- Numbers that stand for names in the large tables.
CREATE TABLE monitor_keys (
    key     integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    site    text NOT NULL,
    monitor text NOT NULL,
    UNIQUE (site, monitor)
);

CREATE TABLE position_keys (
    key                integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    monitor            text    NOT NULL,
    kind               text    NOT NULL,
    estimated_from     text    NOT NULL,
    background_origins text    NOT NULL,
    in_doubt           boolean NOT NULL,
    UNIQUE (monitor, kind, estimated_from, background_origins, in_doubt)
);

-- Most of the database. The widest columns come first, so that none is padded.
CREATE TABLE minute_levels (
    start_at         timestamptz NOT NULL,
    revision         bigint      NOT NULL,
    laeq             double precision,
    lceq             double precision,
    monitor_key      integer     NOT NULL,
    seconds          smallint    NOT NULL,
    seconds_a        smallint    NOT NULL,
    seconds_c        smallint    NOT NULL,
    overload_seconds smallint    NOT NULL,
    step             smallint    NOT NULL,
    lafmax           smallint,   -- packed, as are the next two
    lasmax           smallint,
    lcpeak           smallint,
    first_octave     smallint,   -- thirds above 6.3 Hz
    first_third      smallint,
    site_version     text        NOT NULL,
    per_second       smallint[], -- packed LAeq; 0 is a gap
    octaves          smallint[], -- packed
    thirds           smallint[], -- packed
    octave_seconds   integer[],  -- null when every band has `seconds`
    third_seconds    integer[],
    PRIMARY KEY (monitor_key, start_at)
) PARTITION BY RANGE (start_at);

CREATE TABLE period_levels (
    start_at         timestamptz NOT NULL,
    end_at           timestamptz NOT NULL,
    revision         bigint      NOT NULL,
    laeq             double precision,
    lceq             double precision,
    lafmax           double precision,
    lasmax           double precision,
    lcpeak           double precision,
    lday             double precision,
    lnight           double precision,
    ldn              double precision,
    lden             double precision,
    cnel             double precision,
    monitor_key      integer     NOT NULL,
    seconds          integer     NOT NULL,
    seconds_a        integer     NOT NULL,
    seconds_c        integer     NOT NULL,
    overload_seconds integer     NOT NULL,
    step             smallint    NOT NULL,
    first_class      smallint    NOT NULL, -- tenths of a dB
    first_octave     smallint,
    first_third      smallint,
    period           text        NOT NULL,
    site_version     text        NOT NULL,
    percentiles      real[],
    octaves          real[],
    thirds           real[],
    octave_seconds   integer[],
    third_seconds    integer[],
    histogram        integer[],            -- seconds in each 0.1 dB class; hours and days only
    PRIMARY KEY (monitor_key, period, start_at)
) PARTITION BY RANGE (start_at);

-- The quantities are LAeq, LCeq and nine octaves, in that order.
CREATE TABLE far_field (
    start_at        timestamptz NOT NULL,
    end_at          timestamptz NOT NULL,
    revision        bigint      NOT NULL,
    running_seconds integer     NOT NULL,
    running_assumed boolean     NOT NULL,
    site            text        NOT NULL,
    period          text        NOT NULL,
    site_version    text        NOT NULL,
    bounds          smallint[],           -- packed; for each quantity: average lower, upper, maximum lower, upper
    position_keys   integer[]   NOT NULL,
    seconds         integer[]   NOT NULL, -- for each position, as are the rest
    without_weather integer[],
    statuses        text        NOT NULL, -- a letter for each quantity: c, i, u, or - for none
    levels          smallint[]  NOT NULL, -- packed; for each quantity: measured, background, plant, at 400 ft
    excluded        jsonb,
    PRIMARY KEY (site, period, start_at)
) PARTITION BY RANGE (start_at);

CREATE TABLE conditions (
    start_at    timestamptz NOT NULL,
    revision    bigint      NOT NULL,
    load        real,
    wind        real,
    rain        real,
    direction   real,
    temperature real,
    humidity    real,
    assumed     boolean     NOT NULL,
    site        text        NOT NULL,
    plant       text        NOT NULL,
    weather     text        NOT NULL,
    PRIMARY KEY (site, start_at)
) PARTITION BY RANGE (start_at);

CREATE TABLE verdicts (
    start_at        timestamptz      NOT NULL,
    end_at          timestamptz      NOT NULL,
    revision        bigint           NOT NULL,
    max             double precision NOT NULL,
    tolerance       double precision NOT NULL,
    band            double precision,
    lower           double precision,
    upper           double precision,
    wind            double precision,
    load            double precision,
    decimals        integer          NOT NULL,
    running_assumed boolean          NOT NULL,
    site            text             NOT NULL,
    limit_id        text             NOT NULL,
    monitor         text             NOT NULL, -- empty for a site-wide limit
    period          text             NOT NULL,
    site_version    text             NOT NULL,
    outcome         text             NOT NULL,
    level           text             NOT NULL,
    metric          text             NOT NULL,
    across          text             NOT NULL,
    reason          text             NOT NULL,
    budget          jsonb,
    evidence        jsonb            NOT NULL,
    PRIMARY KEY (site, limit_id, monitor, start_at)
) PARTITION BY RANGE (start_at);

CREATE TABLE alerts (
    site         text        NOT NULL,
    id           text        NOT NULL,
    kind         text        NOT NULL,
    limit_id     text,
    monitor      text,
    start_at     timestamptz NOT NULL,
    end_at       timestamptz,
    level        double precision,
    max          double precision,
    state        text        NOT NULL,
    message      text        NOT NULL,
    revision     bigint      NOT NULL,
    site_version text        NOT NULL,
    changed_at   timestamptz NOT NULL,
    evidence     jsonb,
    PRIMARY KEY (site, id)
);
CREATE INDEX ON alerts (site, start_at);
CREATE INDEX ON alerts (site) WHERE state = 'open';

CREATE TABLE devices (
    site         text   NOT NULL,
    kind         text   NOT NULL,
    source       text   NOT NULL,
    revision     bigint NOT NULL,
    heard_at     timestamptz,
    reach_at     timestamptz,
    online       boolean,
    version      text,
    backlog      bigint,
    clock_ahead  bigint,
    checked_at   timestamptz,
    check_offset double precision,
    PRIMARY KEY (site, kind, source)
);

CREATE TABLE rejects (
    arrived_at timestamptz NOT NULL,
    id         text        NOT NULL,
    site       text        NOT NULL,
    source     text        NOT NULL,
    category   text        NOT NULL,
    reason     text        NOT NULL,
    payload    bytea       NOT NULL,
    PRIMARY KEY (arrived_at, id)
) PARTITION BY RANGE (arrived_at);
CREATE INDEX ON rejects (site, arrived_at);

-- How far each topic has been stored, written in the same transaction as its records.
CREATE TABLE offsets (
    topic       text    NOT NULL,
    partition   integer NOT NULL,
    next_offset bigint  NOT NULL,
    PRIMARY KEY (topic, partition)
);

CREATE TABLE audit (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    made_at  timestamptz NOT NULL,
    site     text        NOT NULL,
    actor    text        NOT NULL,
    action   text        NOT NULL,
    subject  text        NOT NULL, -- the alert's or exclusion's id
    note     text        NOT NULL,
    start_at timestamptz,
    end_at   timestamptz,
    monitors text[]      NOT NULL
);
CREATE INDEX ON audit (site, subject);
CREATE UNIQUE INDEX ON audit (site, subject, action) WHERE action IN ('exclude', 'withdraw');

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'The audit trail cannot be edited';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- Entries of the audit trail that Kafka has yet to confirm.
CREATE TABLE unsent_audit (
    id bigint PRIMARY KEY
);

-- Makes the partitions of the UTC month that holds a time. Attaching them, unlike creating them in place, does not
-- wait for readers.
CREATE FUNCTION add_month(moment timestamptz) RETURNS void
    LANGUAGE plpgsql SET search_path = fenceline_store SET timezone = 'UTC' AS $$
DECLARE
    month  timestamptz := date_trunc('month', moment);
    parent text;
    child  text;
BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('fenceline partitions'));
    FOR parent IN SELECT relname FROM pg_class WHERE relkind = 'p' AND relnamespace = 'fenceline_store'::regnamespace
    LOOP
        child := parent || to_char(month, '_YYYY_MM');
        IF NOT EXISTS (SELECT FROM pg_class WHERE relname = child AND relnamespace = 'fenceline_store'::regnamespace) THEN
            EXECUTE format('CREATE TABLE %I (LIKE %I)', child, parent);
            EXECUTE format('ALTER TABLE %I ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)',
                           parent, child, month, month + interval '1 month');
        END IF;
    END LOOP;
END $$;

-- Drops the partitions of every month that ended by the given time, and returns their names.
CREATE FUNCTION drop_months_before(cutoff timestamptz) RETURNS SETOF text
    LANGUAGE plpgsql SET search_path = fenceline_store SET timezone = 'UTC' SET lock_timeout = '5s' AS $$
DECLARE
    child text;
BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('fenceline partitions'));
    FOR child IN SELECT relname FROM pg_class
                 WHERE relkind = 'r' AND relispartition AND relnamespace = 'fenceline_store'::regnamespace
    LOOP
        IF to_timestamp(right(child, 7), 'YYYY_MM') + interval '1 month' <= cutoff THEN
            EXECUTE format('DROP TABLE %I', child);
            RETURN NEXT child;
        END IF;
    END LOOP;
END $$;
