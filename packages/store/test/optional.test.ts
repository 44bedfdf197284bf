import { expect, it, vi } from 'vitest';
import { storage, textOf, typist } from './helpers.js';

const driver = vi.hoisted(() => ({ loads: 0 }));
vi.mock('better-sqlite3', () => {
  driver.loads++;
  throw new Error('Cannot find the package');
});

it('needs better-sqlite3 only for SQLite, and says so when it is missing', async () => {
  const store = await storage('files').open();
  await store.append('a', typist()('text'));
  expect([await textOf(store.read('a')), driver.loads]).toEqual(['text', 0]);
  await expect(storage('sqlite').open()).rejects.toMatchObject({
    code: 'no-sqlite',
    message: expect.stringContaining('npm install better-sqlite3'),
  });
});
