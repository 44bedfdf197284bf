import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { AppendOptions, Backend } from '@ydocs/store';
import { readStore } from '../readings.js';
import { writeFiles, type Release } from './release.js';

async function fill({ Y, openStore }: Release, backend: Promise<Backend>): Promise<void> {
  let time = Date.UTC(2025, 0, 1);
  const store = await openStore(backend, { now: () => time, retention: { recentUpdates: 2 } });
  const history = store.history('tides');
  const type = async (name: string, text: string, options: AppendOptions): Promise<number> => {
    time += 1000;
    const doc = await store.read(name);
    const seen = Y.encodeStateVector(doc);
    doc.getText('source').insert(doc.getText('source').length, text);
    return store.append(name, Y.encodeStateAsUpdate(doc, seen), options);
  };

  await type('tides', 'High', { facts: { base: Uint8Array.of(0, 255), obsolete: 'soon' } });
  await type('tides', ' tide', { author: 'Author' });
  await history.label(await type('tides', ' at six', { author: 'Editor' }), 'Submitted');
  await type('tides', ' or seven', { author: 'Editor', separate: true });
  time += 60_000;
  await history.restore('Submitted', { author: 'Reviewer' });

  const other = new Y.Doc();
  other.getText('source').insert(0, 'Another lineage');
  const update = Y.encodeStateAsUpdate(other);
  await history.keep({ update }, { label: 'Unsynced edits', author: 'Author' });
  await history.keep({ bytes: Uint8Array.of(1, 2, 255) }, { label: 'The file on disk' });
  for (const text of [',', ' low', ' at noon']) await type('tides', text, { author: 'Author' });
  await store.compact('tides');

  // These lie behind the checkpoint.
  time += 60_000;
  await type('tides', '.', { author: 'Éditeur' });
  const state = new Y.Doc();
  state.getMap('state').set('dirty', false);
  await store.append('tides', Y.encodeStateAsUpdate(state), { quiet: true });
  await store.setFacts('tides', { encoding: 'utf-8', obsolete: null });

  await type('file:never/compacted 🌊', 'Neap', { author: 'Author' });
  await type('removed', 'Gone', {});
  await store.remove('removed');
  await store.close();
}

/** One history in each back end. */
export async function writeStores(release: Release, folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const backends = {
    sqlite: () => release.sqliteBackend(join(folder, 'history.db')),
    files: () => release.fileBackend(join(folder, 'history')),
  };
  const expected: Record<string, object> = {};
  for (const [name, open] of Object.entries(backends)) {
    await fill(release, open());
    const store = await release.openStore(open());
    expected[name] = await readStore(store);
    await store.close();
  }
  writeFiles(folder, { 'expected.json': expected });
}
