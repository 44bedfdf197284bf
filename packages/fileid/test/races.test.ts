import * as promises from 'node:fs/promises';
import type { FileIds } from '@ydocs/fileid';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openDatabase } from '../src/database.js';
import { indexOn } from '../src/file-ids.js';
import { Table } from '../src/table.js';
import { setUp } from './helpers.js';

vi.mock('node:fs/promises', { spy: true });

type LookUp = (ids: FileIds, known: string[]) => Promise<unknown>;

const SEARCHERS = ['the same index', 'another index'];
const READS = ['byId', 'byPath', 'like'];

/** A table that, like a remote one, may answer a read after other calls have changed it. */
function answeringLate(table: Table, wait: () => Promise<void>): Table {
  return new Proxy(table, {
    get:
      (_, method: 'byId') =>
      async (...values: [string]) => {
        const answer = table[method](...values);
        if (READS.includes(method)) await wait();
        return answer;
      },
  });
}

/**
 * Moves and deletes files. Then looks something up, and holds back the answer to one of its reads until a
 * second look-up has found the changes. Gives nothing if there are not so many reads.
 */
async function overtake(lookUp: LookUp, read: number, by: string) {
  const { outer, root, write, mv, rm } = await setUp();
  const files = ['d/a', 'd/b', 'd/gone', 'old'];
  files.forEach(write);
  const open = async () => new Table(await openDatabase(`${outer}/ids.db`));
  let wait = async () => {};
  const ids = await indexOn(
    root,
    answeringLate(await open(), () => wait()),
  );
  const other = by === 'the same index' ? ids : await indexOn(root, await open());
  onTestFinished(async () => void (await Promise.all([ids.close(), other.close()])));
  const known = (await ids.indexAll(files)) as string[];
  mv('d', 'e');
  mv('old', 'new');
  rm('e/gone');

  let reads = 0;
  wait = async () => {
    if (reads++ === read) expect(await other.getPath(known[1])).toBe('e/b');
  };
  vi.clearAllMocks();
  const answer = await lookUp(ids, known);
  const searches = vi.mocked(promises.readdir).mock.calls.filter(([path]) => path === root).length;
  return reads > read ? { answer, searches, known } : undefined;
}

/** A look-up, and which file's id or what else it has to give. */
const cases: [string, LookUp, number | string | undefined][] = [
  ['getPath in a moved folder', (ids, known) => ids.getPath(known[0]), 'e/a'],
  ['getPath of a renamed file', (ids, known) => ids.getPath(known[3]), 'new'],
  ['getPath of a deleted file', (ids, known) => ids.getPath(known[2]), undefined],
  ['getId in a moved folder', (ids) => ids.getId('e/a'), 0],
  ['getId of a renamed file', (ids) => ids.getId('new'), 3],
  ['index in a moved folder', (ids) => ids.index('e/a'), 0],
  ['index of a renamed file', (ids) => ids.index('new'), 3],
];

describe.each(SEARCHERS)('overtaken by a search in %s', (by) => {
  it.each(cases)('%s', async (_, lookUp, expected) => {
    for (let read = 0; ; read++) {
      const result = await overtake(lookUp, read, by);
      if (!result) return expect(read).toBeGreaterThan(1);
      const { answer, known, searches } = result;
      expect(answer, `read ${read}`).toBe(
        typeof expected === 'number' ? known[expected] : expected,
      );
      if (by === 'the same index') expect(searches, `read ${read}`).toBe(1);
    }
  });
});
