import * as fs from 'node:fs';
import * as promises from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { Random } from '@ydocs/test-helpers';
import { describe, expect, it, vi } from 'vitest';
import { setUp } from './helpers.js';

vi.mock('node:fs/promises', { spy: true });

type World = Awaited<ReturnType<typeof setUp>>;

/** What is done to `d/a` and `d/b`, and where their ids are afterwards. */
const cases: [string, (world: World) => unknown, (string | undefined)[]][] = [
  ['an edit', ({ write }) => write('d/a'), ['d/a', 'd/b']],
  ['a new modification time', ({ at }) => fs.utimesSync(at('d/a'), 1, 1), ['d/a', 'd/b']],
  ['a write-then-rename save', ({ save }) => save('d/a'), ['d/a', 'd/b']],
  [
    'a save that leaves a backup',
    ({ mv, write }) => (mv('d/a', 'd/a~'), write('d/a')),
    ['d/a', 'd/b'],
  ],
  ['a move', ({ mv }) => mv('d/a', 'e/f/c'), ['e/f/c', 'd/b']],
  ['a move and an edit', ({ mv, write }) => (mv('d/a', 'c'), write('c')), ['c', 'd/b']],
  [
    'a move, and a new file at the old path',
    ({ mv, write }) => (mv('d/a', 'c'), write('d/a')),
    ['c', 'd/b'],
  ],
  ['a move of the folder', ({ mv }) => mv('d', 'e/f'), ['e/f/a', 'e/f/b']],
  [
    'a move of the folder, and a save in it',
    ({ mv, save }) => (mv('d', 'e'), save('e/a')),
    ['e/a', 'e/b'],
  ],
  [
    'a move of the folder, and a new one like it',
    ({ mv, write }) => (mv('d', 'e'), write('d/a')),
    ['e/a', 'e/b'],
  ],
  ['a swap', ({ mv }) => (mv('d/a', 'c'), mv('d/b', 'd/a'), mv('c', 'd/b')), ['d/b', 'd/a']],
  ['a move over another file', ({ mv }) => mv('d/a', 'd/b'), ['d/b', undefined]],
  ['a deletion', ({ rm }) => rm('d/a'), [undefined, 'd/b']],
  [
    'a folder in place of a file',
    ({ rm, write }) => (rm('d/a'), write('d/a/x')),
    [undefined, 'd/b'],
  ],
  [
    'a copy with the same times',
    ({ at, rm }) => (fs.cpSync(at('d/a'), at('c'), { preserveTimestamps: true }), rm('d/a')),
    [undefined, 'd/b'],
  ],
];

describe.each(['by id', 'by path', 'after a restart'])('looked up %s, an id', (how) => {
  it.each(cases)('is right after %s', async (_, change, expected) => {
    const world = await setUp(['d/a', 'd/b']);
    if (how === 'after a restart') await world.ids.close();
    change(world);
    const ids = how === 'after a restart' ? await world.open() : world.ids;
    if (how === 'by id') expect(await ids.getPaths(world.known)).toEqual(expected);
    for (const path of ['e/a', 'd/a', 'd/a~', 'd/b', 'c', 'e/b', 'e/f/a', 'e/f/b', 'e/f/c']) {
      const id = await ids.index(path);
      expect(id !== undefined, path).toBe(fs.existsSync(world.at(path)));
      expect(world.known.indexOf(id!), path).toBe(expected.indexOf(path));
    }
    expect(await ids.getPaths(world.known)).toEqual(expected);
  });
});

it('does not hand an id on with a reused inode', async ({ skip }) => {
  const { ids, known, at, rm, write } = await setUp(['a']);
  const old = fs.statSync(at('a'), { bigint: true });
  if (!old.birthtimeNs) skip('No birth times here');
  await setTimeout(20);
  write('b');
  rm('a');
  const real = await vi.importActual<typeof promises>('node:fs/promises');
  const lstat = async (path: string) =>
    Object.assign(await real.lstat(path, { bigint: true }), path === at('b') && { ino: old.ino });
  await vi.mocked(promises.lstat).withImplementation(lstat as never, async () => {
    expect(await ids.index('b')).not.toBe(known[0]);
    expect(await ids.getPath(known[0])).toBeUndefined();
  });
});

it.each(['mv', 'cp'])('follows a root that is moved with %s', async (how) => {
  const { ids, known, root, open } = await setUp(['d/a']);
  await ids.close();
  if (how === 'mv') fs.renameSync(root, `${root}2`);
  else fs.cpSync(root, `${root}2`, { recursive: true });
  expect(await (await open(`${root}2`)).getId('d/a')).toBe(known[0]);
});

it('gives each hard link its own id, which a save does not move', async () => {
  const { ids, known, at, save } = await setUp(['a']);
  for (const link of ['b', 'c']) fs.linkSync(at('a'), at(link));
  const b = (await ids.index('b'))!;
  expect([b === known[0], await ids.getId('a')]).toEqual([false, known[0]]);
  save('a');
  expect(await ids.getPaths([known[0], b])).toEqual(['a', 'b']);
});

it("gives a symbolic link its target's id, inside the root only", async () => {
  const { ids, known, at, outer, mv } = await setUp(['d/a']);
  for (const [target, link] of [
    ['d/a', 'file'],
    ['d', 'folder'],
    [outer, 'out'],
    ['loop', 'loop'],
  ]) {
    fs.symlinkSync(target, at(link));
  }
  expect(await ids.indexAll(['file', 'folder/a', 'loop'])).toEqual([known[0], known[0], undefined]);
  await expect(ids.index('out')).rejects.toMatchObject({ code: 'outside' });
  mv('d', 'e');
  fs.symlinkSync('e', at('d'));
  expect([await ids.index('e/a'), await ids.getPath(known[0])]).toEqual([known[0], 'e/a']);
});

it('signals a move, a loss and a return, also if another process saw them first', async () => {
  const {
    ids,
    known: [id],
    changes,
    mv,
    rm,
    write,
    save,
    open,
  } = await setUp(['a']);
  mv('a', 'b');
  await (await open()).getPath(id);
  for (const change of [() => {}, save, rm, write]) {
    change('b');
    await ids.getPath(id);
  }
  expect(changes).toEqual([
    { id, oldPath: 'a', newPath: 'b' },
    { id, oldPath: 'b', newPath: undefined },
    { id, oldPath: undefined, newPath: 'b' },
  ]);
});

it('takes one stat when nothing moved, and one search for all callers when much did', async () => {
  const files = Array.from({ length: 40 }, (_, i) => `d/${i}`);
  const { ids, known, mv, rm, save } = await setUp(files);
  const calls = async (work: () => Promise<unknown>) => {
    vi.clearAllMocks();
    await work();
    return [promises.lstat, promises.realpath, promises.readdir].map(
      (spy) => vi.mocked(spy).mock.calls.length,
    );
  };
  expect(await calls(() => ids.getPath(known[0]))).toEqual([1, 0, 0]);
  expect(await calls(() => ids.index('d/1'))).toEqual([1, 0, 0]);
  save('d/1');
  await ids.saved('d/1');
  expect(await calls(() => ids.getId('d/1'))).toEqual([1, 0, 0]);
  mv('d', 'e');
  rm('e/0');
  const [, , listings] = await calls(() =>
    Promise.all(known.flatMap((id, i) => [ids.getPath(id), ids.getId(`e/${i}`)])),
  );
  expect(listings).toBe(2);
  expect(await calls(() => ids.getPath(known[0]))).toEqual([1, 0, 0]);
});

it('finds a file that moves into a folder that the search has passed', async () => {
  const { ids, known, mv, at } = await setUp(['a']);
  mv('a', 'd/e/a');
  await setTimeout(20);
  const real = await vi.importActual<typeof promises>('node:fs/promises');
  const readdir = (path: string) => {
    if (path === at('d/e') && fs.existsSync(at('d/e/a'))) mv('d/e/a', 'b');
    return real.readdir(path);
  };
  await vi.mocked(promises.readdir).withImplementation(readdir as never, async () => {
    expect(await ids.getPath(known[0])).toBe('b');
  });
});

it.each([1, 2, 3, 4, 5])(
  'follows random moves and saves from two indexes at once (seed %i)',
  async (seed) => {
    const random = new Random(seed);
    let paths = Array.from({ length: 8 }, (_, i) => `d${i % 3}/f${i}`);
    const { ids, known, mv, save, write, open } = await setUp(paths);
    const other = await open();
    for (let round = 0; round < 25; round++) {
      for (let step = random.int(3); step >= 0; step--) {
        const path = random.pick(paths);
        const [folder, fresh] = [path.split('/')[0], `n${round}-${step}`];
        const [from, to] = random.oneIn(3)
          ? [folder, fresh]
          : [path, `${random.pick(paths).split('/')[0]}/${fresh}`];
        mv(from, to);
        paths = paths.map((old) =>
          `${old}/`.startsWith(`${from}/`) ? to + old.slice(from.length) : old,
        );
        if (random.oneIn(2)) write(path);
      }
      const [a, b] = random.oneIn(2) ? [ids, other] : [other, ids];
      expect(await Promise.all([a.getPaths(known), b.indexAll(paths)])).toEqual([paths, known]);
      save(random.pick(paths));
      expect(await Promise.all([a.indexAll(paths), b.getPaths(known)])).toEqual([known, paths]);
    }
  },
);

it('follows a file that is renamed before its save has been recorded', async () => {
  const { ids, known, at, mv, save } = await setUp(['a']);
  save('a');
  const stats = fs.statSync(at('a'), { bigint: true });
  mv('a', 'b');
  await ids.saved('a', stats);
  expect(await ids.getPath(known[0])).toBe('b');
});
