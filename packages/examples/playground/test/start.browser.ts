import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { startPlayground } from './playground.js';

it('serves a scratch copy of the samples on loopback, behind a token', async () => {
  const { link, printed, stop } = await startPlayground();
  const copy = /^Serving (.*), which/.exec(printed)![1];
  try {
    expect(link).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\S+$/);
    const files = link.replace('/?', '/api/ydocs/files?');
    expect((await (await fetch(files)).json()).files).toMatchObject([
      { path: 'growth.ipynb' },
      { path: 'notes.md' },
      { path: 'release.board' },
    ]);
    expect((await fetch(files.split('?')[0])).status).toBe(403);
    expect(existsSync(copy)).toBe(true);
  } finally {
    await stop();
  }
  expect(existsSync(copy)).toBe(false);
});
