import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { formatAll, measure } from '../anchors/formatted.js';
import { table } from '../measure.js';

const SEED = Number(process.env.SEED ?? 1);

export default async function (): Promise<void> {
  const folder = fileURLToPath(new URL('../../../../../../shared/data/notebooks', import.meta.url));
  if (!existsSync(folder)) return console.log('Skipped: ../shared/data is absent');
  const row = table(
    'Width',
    'By',
    'Threads',
    'On their text',
    'On part of it',
    'Orphans',
    'Elsewhere',
  );
  for (const width of [88, 40]) {
    for (const [by, tally] of Object.entries(measure(await formatAll(folder, width), SEED))) {
      const all = Object.values(tally).reduce((sum, count) => sum + count);
      const share = `${((100 * tally.right) / all).toFixed(1)}%`;
      row(width, by, String(all), share, tally.near, tally.orphaned, tally.wrong);
    }
  }
}
