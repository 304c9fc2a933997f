// What the dashboards share.
import * as common from '@grafana/grafana-foundation-sdk/common';
import * as dashboard from '@grafana/grafana-foundation-sdk/dashboard';
import * as table from '@grafana/grafana-foundation-sdk/table';
import * as timeseries from '@grafana/grafana-foundation-sdk/timeseries';

export const HISTORY = { type: 'grafana-postgresql-datasource', uid: 'fenceline-history' };
export const SITE = '${site:sqlstring}';
export const RANGE = '$__timeFrom(), $__timeTo()';
export const PERIOD = `fenceline.period_for(${RANGE})`;

/** Half-open, as the API is. $__timeFilter would include the period that starts at the range's end. */
export const IN_RANGE = 'start_at >= $__timeFrom() AND start_at < $__timeTo()';

/** The SDK has no type for PostgreSQL's queries.
 * @param {string} text @param {'table' | 'time_series'} format */
export function sql(text, format = 'table', refId = 'A') {
  const query = { refId, datasource: HISTORY, editorMode: 'code', rawQuery: true, format, rawSql: tidy(text) };
  return { build: () => ({ ...query, _implementsDataqueryVariant() {} }) };
}

/** @param {string} text */
function tidy(text) {
  return text.trim().replace(/\n +/g, '\n');
}

/** Adds an empty row wherever a period has no successor, so that a gap is drawn as one.
 * @param {string[]} columns @param {string} periods a query with start_at, end_at and the columns */
export function withGaps(columns, periods) {
  return sql(`WITH periods AS (${periods})
    SELECT time, ${columns.map((name) => `"${name}"`).join(', ')}
    FROM (SELECT start_at FROM periods UNION SELECT end_at FROM periods) edges (time)
    LEFT JOIN periods ON start_at = time ORDER BY time`);
}

/** @param {string} name @param {string} title @param {string} description @param {string} from */
export function board(name, title, description, from) {
  return new dashboard.DashboardBuilder(`Fenceline: ${title}`)
    .uid(`fenceline-${name}`)
    .description(description)
    .tags(['fenceline'])
    .time({ from, to: 'now' })
    .refresh('1m')
    .tooltip(dashboard.DashboardCursorSync.Crosshair)
    .link(new dashboard.DashboardLinkBuilder('Fenceline').type(dashboard.DashboardLinkType.Dashboards).tags(['fenceline']).keepTime(true).includeVars(true));
}

/** @param {string} name @param {string} label @param {string} query */
export function variable(name, label, query) {
  return new dashboard.QueryVariableBuilder(name).label(label).datasource(HISTORY).query(query).definition(query)
    .refresh(dashboard.VariableRefresh.OnDashboardLoad);
}

export const siteVariable = () => variable('site', 'Site', 'SELECT site FROM fenceline.sites ORDER BY NOT in_force, site');

/** @param {string} name @param {string} colour @param {string} condition */
export function alertAnnotation(name, colour, condition) {
  return new dashboard.AnnotationQueryBuilder().name(name).datasource(HISTORY).enable(true).iconColor(colour).target(sql(`
    SELECT start_at AS time, coalesce(end_at, now()) AS timeend, message AS text, kind AS tags
    FROM fenceline.alerts
    WHERE site = ${SITE} AND ${condition} AND state <> 'retracted'
      AND start_at < $__timeTo() AND coalesce(end_at, now()) > $__timeFrom()
    ORDER BY start_at`));
}

/** The legend shows no figures: its Mean is arithmetic, which is wrong for decibels. */
export function legend() {
  return new common.VizLegendOptionsBuilder().showLegend(true).displayMode(common.LegendDisplayMode.List).placement(common.LegendPlacement.Bottom).calcs([]);
}

/** @param {string} title @param {string} description @param {string} unit */
export function chart(title, description, unit) {
  return new timeseries.PanelBuilder().title(title).description(description).unit(unit).span(24).height(9).legend(legend())
    .tooltip(new common.VizTooltipOptionsBuilder().mode(common.TooltipDisplayMode.Multi));
}

/** A chart in which each period is a level line of its own length.
 * @param {string} title @param {string} description */
export function periodChart(title, description, unit = 'dB') {
  return chart(title, description, unit).datasource(HISTORY).decimals(1).spanNulls(false)
    .lineInterpolation(common.LineInterpolation.StepAfter).showPoints(common.VisibilityMode.Never);
}

/** @param {string} title @param {string} description @param {string} query */
export function list(title, description, query) {
  return new table.PanelBuilder().title(title).description(description).datasource(HISTORY).withTarget(sql(query)).span(24).height(9);
}

/** @param {string} name */
export const colour = (name) => ({ id: 'color', value: { mode: dashboard.FieldColorModeId.Fixed, fixedColor: name } });

export const DASHED = { id: 'custom.lineStyle', value: { fill: 'dash', dash: [8, 6] } };
export const ONE_DECIMAL = [{ id: 'decimals', value: 1 }];

/** An outcome has a sign as well as a colour. */
export const OUTCOME = [
  { id: 'custom.cellOptions', value: { type: common.TableCellDisplayMode.ColorText } },
  {
    id: 'mappings',
    value: [{
      type: dashboard.MappingType.ValueToText,
      options: {
        pass: { text: '✓ pass', color: 'green' },
        fail: { text: '✕ fail', color: 'red' },
        indeterminate: { text: '? indeterminate', color: 'orange' },
        insufficient: { text: '! too little data', color: 'text' },
      },
    }],
  },
];

/** @param {string} filter */
export function latestVerdicts(filter) {
  return list('Margin to each limit', 'The newest final verdict. The margin is the limit less the rounded level; below zero is over.', `
    SELECT site AS "Site", limit_id AS "Limit", monitor AS "Monitor", outcome AS "Outcome", margin AS "Margin",
      lower AS "At least", upper AS "At most", max AS "Maximum", band AS "Band, Hz", end_at AS "Period ended"
    FROM fenceline.latest_verdicts WHERE ${filter}
    ORDER BY outcome <> 'fail', margin NULLS LAST, site, limit_id, monitor`)
    .overrideByName('Outcome', OUTCOME)
    .overrideByRegexp('At least|At most', ONE_DECIMAL);
}
