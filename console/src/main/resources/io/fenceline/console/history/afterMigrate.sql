-- Runs at every start, so that a role made later by an administrator gets its rights too.
DO $$
BEGIN
    BEGIN
        CREATE ROLE fenceline_reader;
    EXCEPTION WHEN duplicate_object OR unique_violation OR insufficient_privilege THEN
        NULL;
    END;
    IF EXISTS (SELECT FROM pg_roles WHERE rolname = 'fenceline_reader') THEN
        -- Processes that start together would otherwise collide on the same rows of the catalogue.
        PERFORM pg_advisory_xact_lock(hashtext('fenceline grants'));
        GRANT USAGE ON SCHEMA fenceline TO fenceline_reader;
        GRANT SELECT ON ALL TABLES IN SCHEMA fenceline TO fenceline_reader;
    END IF;
END $$;
