import { Thread } from '@ydocs/base/node';
import type { Backend } from '../backend.js';
import { fromThread, storeError } from '../error.js';
import { checkNumber } from '../options.js';
import { SqliteTables } from './sqlite-tables.js';
import type { SqliteApi } from './sqlite-worker.js';

/** Settings of the SQLite back end. */
export interface SqliteOptions {
  /** A quota for the database file. A write beyond it fails with the code `full`. */
  maxBytes?: number;
  /** Runs SQLite in a worker thread, so that a commit does not hold up the event loop. */
  thread?: boolean;
}

/** A back end on one SQLite file. */
export interface SqliteBackend extends Backend {
  /** Writes the database to its path again, if it has been deleted or replaced while it was open. */
  recreate(): Promise<void>;
}

async function openIn(
  thread: Thread<SqliteApi>,
  file: string,
  quota: number | undefined,
): Promise<SqliteBackend> {
  const call: typeof thread.call = (method, ...args) =>
    thread.call(method, ...args).catch(fromThread);
  const backend: SqliteBackend = {
    maxHistoryBytes: await call('open', file, quota),
    list: () => call('list'),
    withFact: (key, value) => call('withFact', key, value),
    last: (name) => call('last', name),
    async read(name, query) {
      const [reading, found] = await call('read', name, query);
      for (const damage of found) backend.onDamage?.(damage);
      return reading;
    },
    commit: (changes) => call('commit', changes),
    remove: (name) => call('remove', name),
    damage: (name) => call('damage', name),
    recreate: () => call('recreate'),
    async close() {
      if (!thread.failure) await call('close').finally(() => thread.stop());
    },
  };
  return backend;
}

/** Keeps documents in one SQLite file on a local disk, and creates it if need be. */
export async function sqliteBackend(
  file: string,
  options: SqliteOptions = {},
): Promise<SqliteBackend> {
  const { maxBytes } = options;
  if (maxBytes !== undefined) checkNumber('maxBytes', maxBytes, 4096);
  // By way of `lib`, so that the source finds the built module too.
  const path = '../../lib/backends/sqlite-worker.js';
  const thread = options.thread ? Thread.start<SqliteApi>(path, import.meta.url) : undefined;
  try {
    return await (thread ? openIn(thread, file, maxBytes) : SqliteTables.open(file, maxBytes));
  } catch (error) {
    await thread?.stop();
    throw storeError(error, file);
  }
}
