// How long the playground takes to open a notebook, from the address to an editor on the screen.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPlayground } from '../../../../examples/playground/test/playground.js';
import { launchChromium } from '../../../test-helpers/src/chromium.js';
import { compare, table, type Trial } from '../measure.js';

function notebookOf(count: number): string {
  const cells = Array.from({ length: count }, (_, i) => {
    const cell = { id: `c${i}`, metadata: {} };
    if (i % 3 === 1)
      return {
        ...cell,
        cell_type: 'markdown',
        source: `## Step ${i}\n\nThe **mean** is $x_{${i}}$.`,
      };
    const outputs = [{ output_type: 'stream', name: 'stdout', text: `${i}\n` }];
    return {
      ...cell,
      cell_type: 'code',
      source: `x = mean(rows[${i}])\nprint(x)`,
      execution_count: i,
      outputs,
    };
  });
  return JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 });
}

export default async function (): Promise<void> {
  const dir = mkdtempSync(join(tmpdir(), 'ydocs-bench-'));
  const { link, stop } = await startPlayground(dir);
  const browser = await launchChromium();
  let files = 0;
  const opening = (count: number) => async (): Promise<Trial> => {
    const name = `${files++}.ipynb`;
    writeFileSync(join(dir, name), notebookOf(count));
    const page = await browser.newPage();
    return {
      async run(): Promise<void> {
        await page.goto(`${link}&file=${name}`);
        await page.waitForFunction(() => document.querySelector('.cm-line')?.textContent);
      },
      dispose: () => page.context().close(),
    };
  };
  try {
    const { small, large } = await compare({ small: opening(50), large: opening(1000) });
    table('50 cells, ms', '1,000 cells, ms', 'Ratio')(small.ms, large.ms, large.ms / small.ms);
  } finally {
    await browser.close();
    await stop();
    rmSync(dir, { recursive: true });
  }
}
