-- What readers see. docs/history.md describes it; columns may be added, and none is renamed or removed.

CREATE SCHEMA IF NOT EXISTS fenceline;

CREATE FUNCTION unpack(packed smallint) RETURNS double precision IMMUTABLE
    RETURN (packed + 0.5::double precision) / 200;

CREATE FUNCTION nominal_hz(third integer) RETURNS double precision IMMUTABLE
    RETURN (ARRAY[6.3, 8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800,
        1000, 1250, 1600, 2000, 2500, 3150, 4000, 5000, 6300, 8000, 10000, 12500, 16000, 20000]
        ::double precision[])[third + 1];

CREATE FUNCTION minute_percentile(per_second smallint[], percent integer) RETURNS double precision IMMUTABLE STRICT
    RETURN (SELECT ((percentile_disc(percent / 100.0 - 1e-9) WITHIN GROUP (ORDER BY packed DESC) + 10) / 20)
                   / 10::double precision
            FROM unnest(per_second) packed WHERE packed > 0);

CREATE FUNCTION percentile(stored real, per_second smallint[], percent integer) RETURNS double precision IMMUTABLE
    RETURN coalesce(round(stored * 10::double precision) / 10, minute_percentile(per_second, percent));

-- Minutes and longer periods in one shape.
CREATE VIEW all_levels AS
SELECT k.site, k.monitor, l.*
FROM monitor_keys k
JOIN (SELECT monitor_key, period, start_at, end_at, revision, site_version, seconds, seconds_a, seconds_c,
             overload_seconds, step, laeq, lceq, lafmax, lasmax, lcpeak, lday, lnight, ldn, lden, cnel, percentiles,
             first_class, histogram, NULL::smallint[] AS per_second, first_octave, octaves, octave_seconds,
             first_third, thirds, third_seconds
      FROM period_levels
      UNION ALL
      SELECT monitor_key, '1m'::text, start_at, start_at + interval '1 minute', revision, site_version,
             seconds::integer, seconds_a::integer, seconds_c::integer, overload_seconds::integer, step, laeq, lceq,
             lafmax / 200::float8, lasmax / 200::float8, lcpeak / 200::float8,
             NULL::float8, NULL::float8, NULL::float8, NULL::float8, NULL::float8, NULL::real[],
             NULL::smallint, NULL::integer[], per_second, first_octave, octaves::real[], octave_seconds,
             first_third, thirds::real[], third_seconds
      FROM minute_levels) l ON l.monitor_key = k.key
WHERE l.seconds > 0;

CREATE VIEW fenceline.sites AS SELECT site, name, zone, version, in_force FROM sites;

CREATE VIEW fenceline.site_files AS SELECT site, version, file, content, first_seen FROM site_files;

CREATE VIEW fenceline.monitors AS SELECT site, monitor, name, kind FROM site_monitors;

CREATE VIEW fenceline.limits AS
SELECT site, limit_id, level, metric, across, period, max, tolerance, hours, monitors FROM site_limits;

CREATE VIEW fenceline.limit_bands AS
SELECT site, limit_id, band.key::double precision AS hz, band.value::double precision AS max
FROM site_limits, jsonb_each_text(band_max) band;

CREATE VIEW fenceline.levels AS
SELECT site, monitor, period, start_at, end_at, seconds,
       seconds / date_part('epoch', end_at - start_at) AS coverage, step::integer, overload_seconds,
       laeq, seconds_a, lceq, seconds_c, lafmax, lasmax, lcpeak,
       percentile(percentiles[1], per_second, 1) AS l1,
       percentile(percentiles[2], per_second, 5) AS l5,
       percentile(percentiles[3], per_second, 10) AS l10,
       percentile(percentiles[4], per_second, 50) AS l50,
       percentile(percentiles[5], per_second, 90) AS l90,
       percentile(percentiles[6], per_second, 95) AS l95,
       percentile(percentiles[7], per_second, 99) AS l99,
       lday, lnight, ldn, lden, cnel, revision, site_version
FROM all_levels;

CREATE VIEW fenceline.octave_levels AS
SELECT site, monitor, period, start_at, end_at, nominal_hz(first_octave + 3 * (band.n::integer - 1)) AS hz,
       CASE period WHEN '1m' THEN unpack(band.level::smallint) ELSE band.level END AS level,
       coalesce(octave_seconds[band.n], seconds) AS seconds
FROM all_levels, unnest(octaves) WITH ORDINALITY band (level, n)
WHERE band.level IS NOT NULL;

CREATE VIEW fenceline.third_levels AS
SELECT site, monitor, period, start_at, end_at, nominal_hz(first_third + band.n::integer - 1) AS hz,
       CASE period WHEN '1m' THEN unpack(band.level::smallint) ELSE band.level END AS level,
       coalesce(third_seconds[band.n], seconds) AS seconds
FROM all_levels, unnest(thirds) WITH ORDINALITY band (level, n)
WHERE band.level IS NOT NULL;

CREATE VIEW fenceline.second_levels AS
SELECT site, monitor, start_at AS minute_at, start_at + (sample.n - 1) * interval '1 second' AS start_at,
       sample.packed / 200::double precision AS laeq
FROM monitor_keys
JOIN minute_levels ON monitor_key = key, unnest(per_second) WITH ORDINALITY sample (packed, n)
WHERE sample.packed > 0;

CREATE VIEW fenceline.level_classes AS
SELECT site, monitor, period, start_at, class.tenths / 10::double precision AS level, class.seconds
FROM all_levels,
     LATERAL (SELECT first_class + n::integer - 1, time FROM unnest(histogram) WITH ORDINALITY h (time, n)
              WHERE time > 0
              UNION ALL
              SELECT (packed + 10) / 20, 1 FROM unnest(per_second) packed WHERE packed > 0) class (tenths, seconds);

CREATE VIEW quantities (n, quantity) AS
VALUES (0, 'LAeq'), (1, 'LCeq'), (2, '31.5'), (3, '63'), (4, '125'), (5, '250'), (6, '500'), (7, '1000'),
       (8, '2000'), (9, '4000'), (10, '8000');

CREATE VIEW fenceline.far_field AS
SELECT site, period, start_at, end_at, quantity,
       unpack(bounds[4 * n + 1]) AS average_lower, unpack(bounds[4 * n + 2]) AS average_upper,
       unpack(bounds[4 * n + 3]) AS maximum_lower, unpack(bounds[4 * n + 4]) AS maximum_upper,
       running_seconds, running_assumed, revision, site_version
FROM far_field, quantities
WHERE 4 * n < cardinality(bounds);

CREATE VIEW all_positions AS
SELECT f.site, f.period, f.start_at, f.end_at, k.monitor, k.kind, nullif(k.estimated_from, '') AS estimated_from,
       string_to_array(k.background_origins, ',') AS background_origins, k.in_doubt, f.seconds[p.n] AS seconds,
       coalesce(f.without_weather[p.n], 0) AS seconds_without_weather,
       coalesce(f.excluded -> (p.n::integer - 1), '{}') AS excluded,
       11 * (p.n::integer - 1) AS first_quantity, f.statuses, f.levels
FROM far_field f, unnest(f.position_keys) WITH ORDINALITY p (key, n)
JOIN position_keys k USING (key);

CREATE VIEW fenceline.positions AS
SELECT site, period, start_at, end_at, monitor, kind, estimated_from, seconds, seconds_without_weather, excluded,
       background_origins, in_doubt
FROM all_positions;

CREATE VIEW fenceline.position_levels AS
SELECT site, period, start_at, end_at, monitor, kind, seconds, quantity,
       unpack(levels[4 * (first_quantity + n) + 1]) AS measured,
       unpack(levels[4 * (first_quantity + n) + 2]) AS background,
       CASE substr(statuses, first_quantity + n + 1, 1)
           WHEN 'c' THEN 'corrected' WHEN 'i' THEN 'indeterminate' ELSE 'uncorrected' END AS status,
       unpack(levels[4 * (first_quantity + n) + 3]) AS plant,
       unpack(levels[4 * (first_quantity + n) + 4]) AS at_400ft
FROM all_positions, quantities
WHERE substr(statuses, first_quantity + n + 1, 1) <> '-';

CREATE VIEW fenceline.conditions AS
SELECT site, start_at, plant, assumed, load, weather, wind, rain, direction, temperature, humidity FROM conditions;

-- The margin is taken from the bound that decides, rounded as the limit asks, so its sign agrees with the outcome.
CREATE VIEW fenceline.verdicts AS
SELECT site, limit_id, nullif(monitor, '') AS monitor, period, start_at, end_at, outcome, reason, level, metric,
       across, band, lower, upper, max, tolerance, decimals,
       CASE WHEN outcome <> 'insufficient' THEN
           round((max + tolerance - floor((CASE outcome WHEN 'fail' THEN lower ELSE upper END + 1e-7)
                                          * 10 ^ decimals + 0.5) / 10 ^ decimals)::numeric, 6)::double precision
       END AS margin,
       (budget ->> 'spent')::double precision AS budget_spent,
       (budget ->> 'sustainable')::double precision AS budget_sustainable,
       (budget ->> 'present')::double precision AS budget_present,
       (budget ->> 'runsOut')::timestamptz AS budget_runs_out,
       wind, load, running_assumed, evidence, revision, site_version, monitor AS subject
FROM verdicts;

-- Each limit in force, with each monitor or with none: every key that a verdict of today can have.
CREATE VIEW verdict_subjects AS
SELECT l.site, l.limit_id, subject
FROM site_limits l
JOIN sites s ON s.site = l.site AND s.in_force,
LATERAL (SELECT '' UNION ALL SELECT monitor FROM site_monitors m WHERE m.site = l.site) subjects (subject);

CREATE VIEW fenceline.latest_verdicts AS
SELECT latest.*
FROM verdict_subjects s,
     LATERAL (SELECT * FROM fenceline.verdicts v
              WHERE (v.site, v.limit_id, v.subject) = (s.site, s.limit_id, s.subject) AND v.outcome <> 'open'
              ORDER BY v.start_at DESC LIMIT 1) latest;

CREATE VIEW fenceline.open_verdicts AS
SELECT latest.*
FROM verdict_subjects s,
     LATERAL (SELECT * FROM fenceline.verdicts v
              WHERE (v.site, v.limit_id, v.subject) = (s.site, s.limit_id, s.subject)
              ORDER BY v.start_at DESC LIMIT 1) latest
WHERE latest.outcome = 'open';

CREATE VIEW fenceline.alerts AS
SELECT a.site, a.id, a.kind, a.limit_id, a.monitor, a.start_at, a.end_at, a.level, a.max, a.state, a.message,
       seen.made_at AS acknowledged_at, seen.actor AS acknowledged_by, a.changed_at, a.evidence, a.revision,
       a.site_version
FROM alerts a
LEFT JOIN LATERAL (SELECT made_at, actor FROM audit
                   WHERE (site, subject, action) = (a.site, a.id, 'acknowledge') ORDER BY id LIMIT 1) seen ON true;

CREATE VIEW fenceline.devices AS
SELECT site, kind, source, heard_at, reach_at, online, version, backlog, clock_ahead, checked_at, check_offset
FROM devices;

CREATE VIEW fenceline.rejects AS SELECT site, arrived_at, id, source, category, reason, payload FROM rejects;

CREATE VIEW fenceline.audit AS
SELECT id, made_at, site, actor, action, subject, note, start_at, end_at, monitors FROM audit;

CREATE VIEW fenceline.exclusions AS
SELECT e.site, e.subject AS id, e.start_at, e.end_at, e.monitors, e.note AS reason, e.actor AS made_by, e.made_at,
       w.actor AS withdrawn_by, w.made_at AS withdrawn_at,
       EXISTS (SELECT FROM unsent_audit u WHERE u.id IN (e.id, w.id)) AS pending
FROM audit e
LEFT JOIN audit w ON (w.site, w.subject, w.action) = (e.site, e.subject, 'withdraw')
WHERE e.action = 'exclude';
