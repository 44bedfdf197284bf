import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  fileBackend,
  memoryBackend,
  openStore,
  sqliteBackend,
  type Backend,
  type Store,
  type StoreOptions,
} from '@ydocs/store';
import { freshDatabase, TEST_DATABASE } from '@ydocs/test-helpers';
import { onTestFinished } from 'vitest';
import * as Y from 'yjs';

export const KINDS = TEST_DATABASE ? ['postgres'] : ['sqlite', 'thread', 'files', 'memory'];
export const ON_DISK = ['sqlite', 'files'] as const;
export const MINUTE = 60_000;

export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'ydocs-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A place for documents, which any number of stores can open. */
export function storage(kind: (typeof KINDS)[number]) {
  const folder = scratch();
  const path = join(folder, 'store');
  const memory = memoryBackend();
  const url = freshDatabase();
  const backend = async (): Promise<Backend> => {
    if (kind === 'postgres') return (await import('@ydocs/postgres')).postgresBackend(url);
    if (kind === 'memory') return memory;
    return kind === 'files'
      ? fileBackend(path)
      : sqliteBackend(path, { thread: kind === 'thread' });
  };
  const open = async (options: StoreOptions = {}, given = backend()): Promise<Store> => {
    const errors: Error[] = [];
    const store = await openStore(given, {
      pollInterval: 5,
      onError: (e) => errors.push(e),
      ...options,
    });
    onTestFinished(async () => {
      await store.close();
      if (errors.length) throw errors[0];
    });
    return store;
  };
  const size = (): number =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((file) => statSync(join(folder, file), { throwIfNoEntry: false }))
      .reduce((sum, stats) => sum + (stats?.isFile() ? stats.size : 0), 0);
  return { folder, path, backend, open, size };
}

/** Makes an edit, and gives its update. */
export function edit(doc: Y.Doc, change: () => void): Uint8Array {
  let result: Uint8Array = new Uint8Array(2);
  const listener = (update: Uint8Array) => (result = update);
  doc.on('update', listener);
  doc.transact(change);
  doc.off('update', listener);
  return result;
}

/** Gives a function that types at the end of one document. */
export function typist(doc = new Y.Doc()): (text: string) => Uint8Array {
  const source = doc.getText('source');
  return (text) => edit(doc, () => source.insert(source.length, text));
}

export async function textOf(doc: Y.Doc | Promise<Y.Doc>): Promise<string> {
  return (await doc).getText('source').toString();
}
