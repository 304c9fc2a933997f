-- Arithmetic on decibels, for readers.

CREATE FUNCTION add_energy(sums double precision[], level double precision, seconds double precision)
    RETURNS double precision[] IMMUTABLE STRICT
    RETURN ARRAY[sums[1] + seconds * 10 ^ (level / 10), sums[2] + seconds];

CREATE FUNCTION mean_level(sums double precision[]) RETURNS double precision IMMUTABLE
    RETURN 10 * log(nullif(sums[1], 0) / nullif(sums[2], 0));

CREATE AGGREGATE fenceline.energy_mean(level double precision, seconds double precision) (
    SFUNC = add_energy, STYPE = double precision[], INITCOND = '{0,0}', FINALFUNC = mean_level
);

-- The shortest period that gives a chart of this range no more than about 1,700 points.
CREATE FUNCTION fenceline.period_for(from_at timestamptz, to_at timestamptz) RETURNS text IMMUTABLE
    RETURN CASE WHEN to_at - from_at <= interval '26 hours' THEN '1m'
                WHEN to_at - from_at <= interval '16 days' THEN '15m'
                WHEN to_at - from_at <= interval '70 days' THEN '1h'
                ELSE '1d' END;

-- The periods of a site that start in a range, with or without data. Days follow the site's calendar.
CREATE FUNCTION fenceline.periods(site_id text, period text, from_at timestamptz, to_at timestamptz)
    RETURNS TABLE (start_at timestamptz, end_at timestamptz) STABLE
BEGIN ATOMIC
    SELECT p.start_at, p.end_at
    FROM fenceline.sites s,
         LATERAL (SELECT day AT TIME ZONE s.zone, (day + interval '1 day') AT TIME ZONE s.zone
                  FROM generate_series(date_trunc('day', from_at AT TIME ZONE s.zone), to_at AT TIME ZONE s.zone,
                                       interval '1 day') day
                  WHERE period = '1d'
                  UNION ALL
                  SELECT first, first + period::interval
                  FROM generate_series(date_trunc('hour', from_at, s.zone), to_at, period::interval) first
                  WHERE period <> '1d') p (start_at, end_at)
    WHERE s.site = site_id AND p.start_at >= from_at AND p.start_at < to_at;
END;

-- Splits the minutes that start in a range into whole days, then whole hours, then single minutes at its edges.
CREATE FUNCTION pieces(site_id text, monitor_id text, from_at timestamptz, to_at timestamptz)
    RETURNS TABLE (period text, first_at timestamptz, until_at timestamptz) STABLE ROWS 5
BEGIN ATOMIC
    WITH whole AS (
        SELECT min(l.start_at) FILTER (WHERE l.period = '1d') AS first_day,
               max(l.end_at) FILTER (WHERE l.period = '1d') AS last_day,
               min(l.start_at) AS first_hour, max(l.end_at) AS last_hour
        FROM all_levels l
        WHERE l.site = site_id AND l.monitor = monitor_id AND l.period IN ('1h', '1d')
          AND l.start_at >= from_at AND l.start_at < to_at AND l.end_at <= to_at)
    SELECT piece.*
    FROM whole,
         LATERAL (VALUES ('1m', from_at, coalesce(first_hour, to_at)),
                         ('1h', first_hour, coalesce(first_day, last_hour)),
                         ('1d', first_day, last_day),
                         ('1h', last_day, last_hour),
                         ('1m', last_hour, to_at)) piece (period, first_at, until_at)
    WHERE piece.first_at < piece.until_at;
END;

-- In each function below, OFFSET 0 makes PostgreSQL look up one piece at a time, by index.

CREATE FUNCTION fenceline.leq(site_id text, monitor_id text, from_at timestamptz, to_at timestamptz)
    RETURNS double precision STABLE SECURITY DEFINER SET search_path = ''
    RETURN (SELECT fenceline.energy_mean(laeq, seconds_a)
            FROM pieces(site_id, monitor_id, from_at, to_at) p,
                 LATERAL (SELECT laeq, seconds_a FROM all_levels l
                          WHERE (l.site, l.monitor, l.period) = (site_id, monitor_id, p.period)
                            AND l.start_at >= p.first_at AND l.start_at < p.until_at OFFSET 0) l);

CREATE FUNCTION fenceline.level_exceeded(
        site_id text, monitor_id text, from_at timestamptz, to_at timestamptz, percent double precision)
    RETURNS double precision STABLE SECURITY DEFINER SET search_path = ''
    RETURN (SELECT max(level)
            FROM (SELECT level, sum(sum(seconds)) OVER (ORDER BY level DESC) AS reached,
                         sum(sum(seconds)) OVER () AS total
                  FROM pieces(site_id, monitor_id, from_at, to_at) p,
                       LATERAL (SELECT level, seconds FROM fenceline.level_classes c
                                WHERE (c.site, c.monitor, c.period) = (site_id, monitor_id, p.period)
                                  AND c.start_at >= p.first_at AND c.start_at < p.until_at OFFSET 0) c
                  GROUP BY level) classes
            WHERE reached * 100 >= total * percent::numeric);

CREATE FUNCTION fenceline.octave_spectrum(site_id text, monitor_id text, from_at timestamptz, to_at timestamptz)
    RETURNS TABLE (hz double precision, level double precision) STABLE SECURITY DEFINER SET search_path = ''
BEGIN ATOMIC
    SELECT o.hz, fenceline.energy_mean(o.level, o.seconds)
    FROM pieces(site_id, monitor_id, from_at, to_at) p,
         LATERAL (SELECT o.hz, o.level, o.seconds FROM fenceline.octave_levels o
                  WHERE (o.site, o.monitor, o.period) = (site_id, monitor_id, p.period)
                    AND o.start_at >= p.first_at AND o.start_at < p.until_at OFFSET 0) o
    GROUP BY o.hz
    ORDER BY o.hz;
END;
