import * as common from '@grafana/grafana-foundation-sdk/common';
import {
  DASHED, HISTORY, IN_RANGE, ONE_DECIMAL, PERIOD, RANGE, SITE,
  alertAnnotation, board, chart, colour, latestVerdicts, list, periodChart, siteVariable, sql, withGaps,
} from './parts.js';

const LAEQ_PERIODS = `site = ${SITE} AND period = ${PERIOD} AND ${IN_RANGE} AND quantity = 'LAeq'`;

const at400Feet = periodChart('The plant at 400 ft', 'LAeq over valid running time (ASME B133.8, 3-9). The level lies between its two bounds. '
  + 'A limit is judged on its own period and hours, which may differ from the period drawn.')
  .height(11)
  .withTarget(withGaps(['Highest, at least', 'Highest, at most', 'Average, at least', 'Highest background'], `
    SELECT start_at, end_at, maximum_lower AS "Highest, at least", maximum_upper AS "Highest, at most",
      average_lower AS "Average, at least", background AS "Highest background"
    FROM fenceline.far_field
    LEFT JOIN (SELECT start_at, max(background) AS background FROM fenceline.position_levels
      WHERE ${LAEQ_PERIODS} AND kind = 'far-field' GROUP BY start_at) backgrounds USING (start_at)
    WHERE ${LAEQ_PERIODS}`))
  .withTarget(sql(`
    SELECT time, 'Limit ' || limit_id || coalesce(' ' || hours, '') AS metric, max AS value
    FROM fenceline.limits, (VALUES ($__timeFrom()::timestamptz), ($__timeTo()::timestamptz)) ends (time)
    WHERE site = ${SITE} AND level = '400ft' AND metric = 'LAeq' ORDER BY time`, 'time_series', 'B'))
  .overrideByName('Highest, at most', [colour('orange'), DASHED])
  .overrideByName('Highest, at least', [colour('blue'), { id: 'custom.lineWidth', value: 2 }])
  .overrideByName('Highest background', [colour('gray')])
  .overrideByQuery('B', [colour('red'), DASHED]);

const loadAndWind = periodChart('Load and wind', 'The mean load while running, and the mean wind at the windiest mast.', 'suffix: MW')
  .height(6).min(0)
  .withTarget(withGaps(['Load', 'Wind'], `
    SELECT p.start_at, p.end_at, minutes.*
    FROM fenceline.periods(${SITE}, ${PERIOD}, ${RANGE}) p,
      LATERAL (SELECT avg(load) FILTER (WHERE plant = 'running') AS "Load", avg(wind) AS "Wind" FROM fenceline.conditions c
        WHERE c.site = ${SITE} AND c.start_at >= p.start_at AND c.start_at < p.end_at) minutes`))
  .overrideByName('Load', [{ id: 'custom.fillOpacity', value: 15 }])
  .overrideByName('Wind', [{ id: 'unit', value: 'velocityms' }, { id: 'custom.axisPlacement', value: common.AxisPlacement.Right }]);

const ldnByDay = chart('Ldn by day', "All that each monitor heard, by the site's own calendar. A point stands at its day's start.", 'dB')
  .datasource(HISTORY).decimals(1).drawStyle(common.GraphDrawStyle.Points).pointSize(7)
  .withTarget(sql(`
    SELECT start_at AS time, monitor AS metric, ldn AS value FROM fenceline.levels
    WHERE site = ${SITE} AND period = '1d' AND ${IN_RANGE} AND ldn IS NOT NULL ORDER BY time`, 'time_series'));

const budget = list('Noise budget', 'For each period that is running: the share of its allowed sound energy that is spent.', `
  SELECT limit_id AS "Limit", monitor AS "Monitor", budget_spent AS "Spent", budget_present AS "Now, dB",
    budget_sustainable AS "Can be held, dB", budget_runs_out AS "Runs out", end_at AS "Period ends"
  FROM fenceline.open_verdicts WHERE site = ${SITE} AND budget_spent IS NOT NULL AND end_at > now()
  ORDER BY budget_spent DESC`)
  .height(7)
  .overrideByRegexp('.*, dB', ONE_DECIMAL)
  .overrideByName('Spent', [
    { id: 'unit', value: 'percentunit' }, { id: 'min', value: 0 }, { id: 'max', value: 1 }, { id: 'decimals', value: 0 },
    { id: 'custom.cellOptions', value: { type: common.TableCellDisplayMode.Gauge, mode: common.BarGaugeDisplayMode.Basic } },
    { id: 'thresholds', value: { mode: 'absolute', steps: [{ value: null, color: 'green' }, { value: 0.8, color: 'orange' }, { value: 1, color: 'red' }] } },
  ]);

export const site = board('site', 'Site', 'One plant against its limits.', 'now-7d')
  .withVariable(siteVariable())
  .annotation(alertAnnotation('Exceedances', 'red', "kind = 'exceedance'"))
  .annotation(alertAnnotation('Warnings', 'orange', "kind IN ('indeterminate', 'budget')"))
  .withPanel(at400Feet)
  .withPanel(loadAndWind)
  .withPanel(latestVerdicts(`site = ${SITE}`).height(7))
  .withPanel(budget)
  .withPanel(ldnByDay);
