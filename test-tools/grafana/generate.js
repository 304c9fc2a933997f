// Writes grafana/dashboards/*.json with Grafana's Foundation SDK. With --check, it only compares them.
import { readFileSync, writeFileSync } from 'node:fs';
import { fleet } from './fleet.js';
import { monitor } from './monitor.js';
import { pipeline } from './pipeline.js';
import { site } from './site.js';

for (const [name, builder] of Object.entries({ fleet, site, monitor, pipeline })) {
  const board = builder.build();
  board.panels?.forEach((panel, index) => (panel.id = index + 1));
  const json = `${JSON.stringify(board, null, 2)}\n`;
  const file = new URL(`../../grafana/dashboards/${name}.json`, import.meta.url);
  if (!process.argv.includes('--check')) {
    writeFileSync(file, json);
  } else if (readFileSync(file, 'utf8') !== json) {
    console.error(`grafana/dashboards/${name}.json is out of date: run 'npm run dashboards' in test-tools/`);
    process.exitCode = 1;
  }
}
