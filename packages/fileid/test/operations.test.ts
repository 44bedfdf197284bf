import * as fs from 'node:fs';
import { join } from 'node:path';
import { openFileIds } from '@ydocs/fileid';
import { TEST_DATABASE } from '@ydocs/test-helpers';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { setUp } from './helpers.js';

describe.each([false, true])('with pathOnly %s', (pathOnly) => {
  const FILES = ['d%/a', 'd%/e/b', 'd%2/a', 'd%.txt', 'dx/a'];

  it('makes one id for each file, however it is spelled or raced for', async () => {
    const { ids, write, at, open } = await setUp([], { pathOnly });
    write('d/a');
    expect(await ids.getId('d/a')).toBeUndefined();
    const other = await open();
    const all = await Promise.all([
      ids.index('d/a'),
      ids.index('./d//a'),
      other.index(at('d/a')),
      ids.index('d/x/../a'),
    ]);
    expect(all).toEqual(Array(4).fill(all[0]));
    expect(all[0]).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
    expect(await ids.getPaths([all[0]!, 'unknown'])).toEqual(['d/a', undefined]);
    expect((await ids.index('absent')) !== undefined).toBe(pathOnly);
  });

  it('moves a folder with its content and nothing else', async () => {
    const { ids, known, mv, changes } = await setUp(FILES, { pathOnly });
    mv('d%', 'new');
    await ids.move('d%', 'new');
    expect(changes).toContainEqual({ id: known[1], oldPath: 'd%/e/b', newPath: 'new/e/b' });
    expect(await ids.getPaths(known)).toEqual(['new/a', 'new/e/b', ...FILES.slice(2)]);
  });

  it('moves over a file, and takes the same news twice', async () => {
    const { ids, known, mv } = await setUp(['a', 'b'], { pathOnly });
    mv('a', 'b');
    expect([await ids.move('a', 'b'), await ids.move('a', 'b')]).toEqual([known[0], known[0]]);
    expect(await ids.getPaths(known)).toEqual(['b', undefined]);
  });

  it('gives copies ids of their own', async () => {
    const { ids, known, at } = await setUp(FILES, { pathOnly });
    fs.cpSync(at('d%'), at('copy'), { recursive: true });
    const all = [
      await ids.copy('d%', 'copy'),
      ...(await ids.getIds(['copy/a', 'copy/e/b'])),
      ...known,
    ];
    expect(new Set(all.filter(Boolean)).size).toBe(8);
    expect(await ids.getPaths(known)).toEqual(FILES);
  });

  it('deletes a folder with its content, for good', async () => {
    const { ids, known, rm, write, changes } = await setUp(FILES, { pathOnly });
    rm('d%');
    await ids.delete('d%');
    expect(changes).toContainEqual({ id: known[0], oldPath: 'd%/a', newPath: undefined });
    write('d%/a');
    expect(await ids.index('d%/a')).not.toBe(known[0]);
    expect(await ids.getPaths(known)).toEqual([undefined, undefined, ...FILES.slice(2)]);
  });

  it('refuses bad paths, and changes nothing', async () => {
    const { ids, known, root, write } = await setUp(['d/a'], { pathOnly });
    write('b');
    for (const path of ['..', 'd/../../x', `${root}2/a`]) {
      await expect(ids.indexAll(['b', path])).rejects.toMatchObject({ code: 'outside' });
    }
    for (const call of [
      () => ids.index('a\0'),
      () => ids.index(1 as never),
      () => ids.delete('.'),
      () => ids.move('d', 'd/e'),
    ]) {
      await expect(call()).rejects.toMatchObject({ name: 'FileIdError', code: 'invalid' });
    }
    expect(await ids.getIds(['d/a', 'b'])).toEqual([known[0], undefined]);
    await ids.close();
    await expect(ids.getId('b')).rejects.toMatchObject({ code: 'closed' });
  });

  it("imports Jupyter's path-only ids from where the root was", async () => {
    const { ids, known, outer, write } = await setUp(['taken'], { pathOnly });
    write('d/a');
    const file = join(outer, 'file_id_manager.db');
    new Database(file)
      .exec(
        `CREATE TABLE Files (id TEXT PRIMARY KEY, path TEXT NOT NULL UNIQUE);
        INSERT INTO Files VALUES ('1', '/old/d/a'), ('2', '/older/a'), ('3', '/old/taken')`,
      )
      .close();
    const before = fs.readFileSync(file);
    const conflicts = [{ id: '3', path: 'taken', existing: known[0] }];
    expect(await ids.importJupyter(file, { root: '/old' })).toEqual({
      imported: 1,
      outside: 1,
      conflicts,
    });
    expect([await ids.index('d/a'), await ids.getPath('1')]).toEqual(['1', 'd/a']);
    expect((await ids.importJupyter(file, { root: '/old' })).imported).toBe(0);
    expect(fs.readFileSync(file).equals(before)).toBe(true);
  });
});

it('keeps the id of a move across disks, even if the file was missed meanwhile', async () => {
  const { ids, known, write, rm } = await setUp(['a']);
  write('b');
  rm('a');
  expect(await ids.getPath(known[0])).toBeUndefined();
  expect(await ids.move('a', 'b')).toBe(known[0]);
});

it("imports Jupyter's inode ids, and finds a file that has moved since", async () => {
  const { ids, outer, write, at, mv } = await setUp();
  const file = join(outer, 'file_id_manager.db');
  const db = new Database(file).exec(
    'CREATE TABLE Files (id, path, ino INTEGER UNIQUE, crtime, mtime, is_dir)',
  );
  const insert = db.prepare('INSERT INTO Files VALUES (?, ?, ?, NULL, 0, 0)');
  insert.run('stale', at('a'), 1);
  for (const name of 'ab')
    insert.run(name, at(name), (write(name), fs.statSync(at(name), { bigint: true }).ino));
  db.close();
  mv('b', 'd/c');
  expect((await ids.importJupyter(file)).conflicts).toEqual([
    { id: 'stale', path: 'a', existing: 'a' },
  ]);
  expect(await ids.getIds(['a', 'd/c'])).toEqual(['a', 'b']);
  if (TEST_DATABASE) return;
  await expect(ids.importJupyter(at('.ydocs/file-ids.db'))).rejects.toMatchObject({
    code: 'format',
  });
});

it.skipIf(TEST_DATABASE)(
  'refuses a newer format untouched, and a root that is no folder',
  async () => {
    const { ids, at, open } = await setUp(['a']);
    await ids.close();
    const file = at('.ydocs/file-ids.db');
    new Database(file).exec('PRAGMA user_version = 2').close();
    const before = fs.readFileSync(file);
    await expect(open()).rejects.toThrow('format version 2');
    expect(fs.readFileSync(file).equals(before)).toBe(true);
    await expect(openFileIds(at('a'))).rejects.toMatchObject({ code: 'invalid' });
  },
);
