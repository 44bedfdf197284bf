import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { lstat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openFileIds, type FileIds } from '@ydocs/fileid';
import { compare, table, type Trial } from '../measure.js';

const LOOK_UPS = 5000;

interface Tree {
  root: string;
  ids: FileIds;
  paths: string[];
  known: (string | undefined)[];
}

async function plant(root: string, count: number): Promise<Tree> {
  const paths = Array.from({ length: count }, (_, i) => `${Math.floor(i / 100)}/${i}.txt`);
  for (let i = 0; i < count / 100; i++) mkdirSync(join(root, `${i}`), { recursive: true });
  for (const path of paths) writeFileSync(join(root, path), '');
  const ids = await openFileIds(root);
  return { root, ids, paths, known: await ids.indexAll(paths) };
}

const lookUps: Record<string, (tree: Tree, i: number) => Promise<void>> = {
  '`getId`': async ({ ids, paths, known }, i) => assert.equal(await ids.getId(paths[i]), known[i]),
  '`getPath`': async ({ ids, paths, known }, i) =>
    assert.equal(await ids.getPath(known[i]!), paths[i]),
  'A bare `lstat`': async ({ root, paths }, i) => {
    await lstat(join(root, paths[i]));
  },
};

async function search({ root, ids, known }: Tree): Promise<number> {
  renameSync(join(root, '0'), join(root, 'moved'));
  const start = performance.now();
  assert.equal(await ids.getPath(known[0]!), 'moved/0.txt');
  return performance.now() - start;
}

export default async function fileid(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'ydocs-bench-'));
  try {
    const small = await plant(join(folder, 'small'), 1000);
    const large = await plant(join(folder, 'large'), 100_000);
    const row = table('Work', '1,000 files', '100,000 files', 'Ratio');
    for (const [name, lookUp] of Object.entries(lookUps)) {
      const trial = (tree: Tree) => (): Trial => ({
        run: async () => {
          for (let i = 0; i < LOOK_UPS; i++) await lookUp(tree, (i * 7919) % tree.paths.length);
        },
      });
      const { few, many } = await compare({ few: trial(small), many: trial(large) }, 9);
      row(`${name}, µs`, ...[few, many].map(({ ms }) => (ms * 1000) / LOOK_UPS), many.ms / few.ms);
    }
    const few = await search(small);
    const many = await search(large);
    row('A search after a move, ms', few, many, many / few);
    await Promise.all([small.ids.close(), large.ids.close()]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
