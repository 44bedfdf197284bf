import { appendFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKSUMS, checksumsOf, sha256 } from '../src/checksums.js';
import { copyOf, fixtures, textOf } from './fixtures.js';

// Never change one of these. If a test of a release fails, today's code has broken a promise.
const pinned = {
  v1: '0199af4a2ad57f66fb586040e15dcd61aea8bc486c5e60f3d02c3dbfb6777bdc',
};

test('every release is pinned', () => {
  const releases = readdirSync(fixtures).filter((name) => /^v\d+$/.test(name));
  expect(new Set(releases)).toEqual(new Set(Object.keys(pinned)));
});

test.each(Object.entries(pinned))('%s is as the release wrote it', (release, digest) => {
  const listed = textOf(`${release}/${CHECKSUMS}`);
  expect(checksumsOf(join(fixtures, release))).toBe(listed);
  expect(sha256(listed)).toBe(digest);
});

test.each<[string, (folder: string) => void]>([
  ['an edited program', (folder) => appendFileSync(join(folder, 'consumers/file.ts'), '\n')],
  ['a lost hidden file', (folder) => rmSync(join(folder, 'served/root/.ydocs/history.db-wal'))],
  ['a new file', (folder) => writeFileSync(join(folder, 'consumers/new.ts'), '')],
])('%s is noticed', (_, change) => {
  const folder = copyOf('v1');
  expect(sha256(checksumsOf(folder))).toBe(pinned.v1);
  change(folder);
  expect(sha256(checksumsOf(folder))).not.toBe(pinned.v1);
});
