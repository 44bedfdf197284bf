import { join } from 'node:path';
import { bindDocument, fileBackend, openStore, sqliteBackend } from '@ydocs/store';
import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { readStore } from '../../src/readings.js';
import { copyOf, jsonOf, scratch } from '../fixtures.js';

const TEXT = 'High tide at six, low at noon.';
const textIn = (doc: Y.Doc) => doc.getText('source').toString();
// Versions are thinned by age, so the clock stands on the day of the fixture.
const options = { now: () => Date.UTC(2025, 0, 1, 1) };

describe.each([
  ['sqlite', (folder: string) => sqliteBackend(join(folder, 'history.db'))],
  ['files', (folder: string) => fileBackend(join(folder, 'history'))],
])('%s', (name, openBackend) => {
  const expected = jsonOf('v1/store/expected.json')[name];

  test('the fixture has a checkpoint with updates behind it', async () => {
    const backend = await openBackend(copyOf('v1/store'));
    const kinds = ['checkpoint', 'update'] as const;
    const reading = await backend.read('tides', { kinds: [...kinds], after: 'checkpoint' });
    await backend.close();
    expect(reading!.records.map(({ kind }) => kind)).toEqual(['checkpoint', 'update', 'update']);
  });

  test('it gets no size budget, which a new store has from then on', async () => {
    const budgets = [];
    const fresh = scratch();
    for (const folder of [copyOf('v1/store'), fresh, fresh]) {
      const backend = await openBackend(folder);
      budgets.push(backend.maxHistoryBytes);
      await backend.close();
    }
    expect(budgets).toEqual([undefined, 2 ** 25, 2 ** 25]);
  });

  test('it opens whole', async () => {
    const store = await openStore(openBackend(copyOf('v1/store')), options);
    expect((await store.list()).sort()).toEqual(['file:never/compacted 🌊', 'tides']);
    const documents = await readStore(store);
    expect(documents).toMatchObject(expected);
    expect(documents.tides).toMatchObject({
      text: TEXT,
      facts: { base: [0, 255], encoding: [...Buffer.from('utf-8')], obsolete: null },
      versions: [
        { content: 'High' },
        { content: 'High tide at six', label: 'Submitted', authors: ['Author', 'Editor'] },
        { content: 'High tide at six or seven' },
        { content: 'High tide at six', restores: 5, authors: ['Reviewer'] },
        { content: 'Another lineage', label: 'Unsynced edits', kind: 'kept-update' },
        { content: [1, 2, 255], label: 'The file on disk', kind: 'kept-bytes' },
        { content: 'High tide at six, low at noon' },
        { content: TEXT, authors: ['Éditeur'] },
      ],
    });
    const replayed = new Y.Doc();
    for (const { update } of await store.history('tides').replay()) Y.applyUpdate(replayed, update);
    expect(textIn(replayed)).toBe(TEXT);
    expect(await store.verify('tides')).toEqual([]);
    await store.close();
  });

  test('it can be edited, restored, compacted and opened again', async () => {
    const folder = copyOf('v1/store');
    const store = await openStore(openBackend(folder), options);
    const doc = new Y.Doc();
    const binding = await bindDocument(store, 'tides', doc, { author: 'Successor' });
    doc.getText('source').insert(0, 'Today: ');
    await binding.close();
    await store.history('tides').restore('Submitted');
    await store.history('tides').restore('Unsynced edits');
    await store.compact('tides');
    await store.close();

    const again = await openStore(openBackend(folder), options);
    expect((await readStore(again)).tides).toMatchObject({
      text: 'Another lineage',
      facts: expected.tides.facts,
      versions: [
        ...expected.tides.versions,
        { content: `Today: ${TEXT}`, authors: ['Successor'] },
        { content: 'High tide at six', restores: 5 },
        { content: 'Another lineage', restores: 9 },
      ],
    });
    expect(await again.verify('tides')).toEqual([]);
    await again.close();
  });
});
