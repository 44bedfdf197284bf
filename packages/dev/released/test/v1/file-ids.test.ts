// In a copy, as after a restore from a backup, no stored inode is right. Each id must pass to the
// file at its stored path, and follow that file from then on.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openFileIds } from '@ydocs/fileid';
import { expect, test } from 'vitest';
import { copyOf, jsonOf } from '../fixtures.js';

/** By the name that each file had at first. */
const given: Record<string, string> = jsonOf('v1/file-ids/expected.json');

const paths = {
  'kept.txt': 'kept.txt',
  'old.txt': 'new.txt',
  'drafts/inner.txt': 'final/inner.txt',
  drafts: 'final',
  'missing.txt': undefined,
  'ended.txt': undefined,
};

test('each id gives its path', async () => {
  const ids = await openFileIds(copyOf('v1/file-ids/root'));
  for (const [name, path] of Object.entries(paths))
    expect(await ids.getPath(given[name])).toBe(path);
  await ids.close();
});

test('each path gives its id', async () => {
  const ids = await openFileIds(copyOf('v1/file-ids/root'));
  for (const [name, path] of Object.entries(paths)) {
    if (path) expect(await ids.index(path)).toBe(given[name]);
  }
  await ids.close();
});

test('a missing file gets its id back, and one whose id was ended does not', async () => {
  const root = copyOf('v1/file-ids/root');
  for (const name of ['missing.txt', 'ended.txt']) writeFileSync(join(root, name), 'Back');
  const ids = await openFileIds(root);
  expect(await ids.index('missing.txt')).toBe(given['missing.txt']);
  expect(Object.values(given)).not.toContain(await ids.index('ended.txt'));
  await ids.close();
});

test('the ids follow later renames', async () => {
  const root = copyOf('v1/file-ids/root');
  const ids = await openFileIds(root);
  await ids.getPaths(Object.values(given));
  await ids.close();

  renameSync(join(root, 'final'), join(root, 'archive'));
  renameSync(join(root, 'new.txt'), join(root, 'archive/newer.txt'));
  const again = await openFileIds(root);
  expect(await again.getPaths([given['old.txt'], given['drafts/inner.txt']])).toEqual([
    'archive/newer.txt',
    'archive/inner.txt',
  ]);
  await again.close();
});
