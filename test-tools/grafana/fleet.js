import { board, latestVerdicts, list } from './parts.js';

const TO_SITE = [{ id: 'links', value: [{ title: 'Open the site', url: '/d/fenceline-site?var-site=${__value.raw}' }] }];

export const fleet = board('fleet', 'Fleet', 'How every site stands now.', 'now-24h')
  .withPanel(latestVerdicts('true').height(12).overrideByName('Site', TO_SITE))
  .withPanel(list('Open alerts', 'Of every kind, exceedances first.', `
    SELECT site AS "Site", kind AS "Kind", limit_id AS "Limit", monitor AS "Monitor", start_at AS "Since",
      message AS "What happened", acknowledged_by AS "Acknowledged by"
    FROM fenceline.alerts WHERE state = 'open' ORDER BY kind <> 'exceedance', start_at`).overrideByName('Site', TO_SITE))
  .withPanel(list('Silent monitors', 'Those with an open alert for silence, and those never heard.', `
    SELECT m.site AS "Site", m.monitor AS "Monitor", d.heard_at AS "Last heard", d.reach_at AS "Data reaches to"
    FROM fenceline.monitors m
    JOIN fenceline.sites s ON s.site = m.site AND s.in_force
    LEFT JOIN fenceline.devices d ON (d.site, d.kind, d.source) = (m.site, 'monitor', m.monitor)
    WHERE m.kind <> 'estimate' AND (d.heard_at IS NULL OR (m.site, m.monitor) IN
      (SELECT site, monitor FROM fenceline.alerts WHERE kind = 'silent' AND state = 'open'))
    ORDER BY d.heard_at NULLS FIRST, m.site, m.monitor`).overrideByName('Site', TO_SITE));
