import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { importJupyterStore } from '@ydocs/store';
import Database from 'better-sqlite3';
import { expect, it } from 'vitest';
import * as Y from 'yjs';
import { scratch, storage, textOf, typist } from './helpers.js';

type Row = [key: string, data: Uint8Array, seconds: number];

function jupyterStore(updates: Row[], checkpoints?: Row[], version = 2): string {
  const file = join(scratch(), '.jupyter_ystore.db');
  const db = new Database(file);
  db.exec(`PRAGMA user_version = ${version};
    CREATE TABLE yupdates (path TEXT NOT NULL, yupdate BLOB, metadata BLOB, timestamp REAL NOT NULL)`);
  for (const row of updates) db.prepare('INSERT INTO yupdates VALUES (?, ?, NULL, ?)').run(...row);
  if (checkpoints)
    db.exec('CREATE TABLE ycheckpoints (path TEXT PRIMARY KEY, checkpoint BLOB, timestamp REAL)');
  for (const row of checkpoints ?? [])
    db.prepare('INSERT INTO ycheckpoints VALUES (?, ?, ?)').run(...row);
  db.close();
  return file;
}

it('imports histories with their times, once, and only reads the file', async () => {
  const [a, b] = [...'ab'].map(typist());
  const junk = new Uint8Array([7]);
  const file = jupyterStore([
    ['.file:1.y', b, 200.5],
    ['.file:1.y', a, 100],
    ['.file:1.y', junk, 300],
    ['.file:2.y', junk, 1],
    ['other', a, 1],
  ]);
  const [before, store] = [readFileSync(file), await storage('sqlite').open()];
  expect(await importJupyterStore(store, file)).toEqual({
    imported: [{ name: 'file:1', updates: 2, unreadable: 1 }],
    skipped: [
      { key: '.file:2.y', reason: 'unreadable' },
      { key: 'other', reason: 'unnamed' },
    ],
  });
  expect((await store.history('file:1').versions()).map(({ time }) => time)).toEqual([
    100_000, 200_500,
  ]);
  expect(await textOf(store.read('file:1'))).toBe('ab');
  expect((await importJupyterStore(store, file)).skipped[0].reason).toBe('exists');
  expect(readFileSync(file).equals(before)).toBe(true);
});

it('takes from a checkpoint what the rows have lost, through a codec', async () => {
  const doc = new Y.Doc();
  typist(doc)('early');
  const checkpoint = deflateSync(Y.encodeStateAsUpdate(doc));
  const file = jupyterStore(
    [['.file:1.y', deflateSync(typist(doc)(' late')), 2]],
    [['.file:1.y', checkpoint, 1]],
  );
  const store = await storage('memory').open();
  await importJupyterStore(store, file, { decompress: inflateSync, name: ({ fileId }) => fileId });
  expect(await textOf(store.read('1'))).toBe('early late');
});

it('refuses another version, and a missing file', async () => {
  const store = await storage('memory').open();
  await expect(importJupyterStore(store, jupyterStore([], [], 3))).rejects.toMatchObject({
    code: 'format',
  });
  await expect(importJupyterStore(store, join(scratch(), 'absent.db'))).rejects.toThrow(
    'absent.db',
  );
});

it.each([
  [1, 'ab', undefined],
  [2, 'a', 2],
])(
  "bridges a gap of %i at a client's start only if it can be the path",
  async (size, text, missing) => {
    const first = typist()('a');
    const doc = new Y.Doc();
    Y.applyUpdate(doc, first);
    for (let i = 0; i < size; i++) doc.getMap('state').set(`path${i}`, 'a.txt');
    const file = jupyterStore([
      ['.file:1.y', first, 1],
      ['.file:1.y', typist(doc)('b'), 2],
    ]);
    const store = await storage('memory').open();
    const { imported } = await importJupyterStore(store, file);
    expect([await textOf(store.read('file:1')), imported[0].missing]).toEqual([text, missing]);
  },
);
