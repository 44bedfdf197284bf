import { setTimeout } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import { codeOf, StoreError, storeError } from '../error.js';

export type Database = Sqlite.Database;

const PATIENCE = 30_000;

/** Opens a database. This is the first moment at which the native module is needed. */
export async function connect(file: string, readonly: boolean): Promise<Database> {
  let Driver: typeof Sqlite;
  try {
    Driver = (await import('better-sqlite3')).default;
    new Driver(':memory:').close();
  } catch (cause) {
    throw new StoreError(
      'no-sqlite',
      `${file} needs the optional dependency better-sqlite3, which is missing or was not built. ` +
        'Run "npm install better-sqlite3@12", or keep the store in plain files with fileBackend().',
      { cause },
    );
  }
  return patiently(file, () => new Driver(file, { readonly, timeout: 0 }));
}

/** Repeats work while another process holds the database. SQLite's own wait blocks the thread. */
export async function patiently<T>(place: string, work: () => T): Promise<T> {
  for (const start = performance.now(); ; await setTimeout(1 + Math.random() * 4)) {
    try {
      return work();
    } catch (error) {
      const isBusy = codeOf(error).startsWith('SQLITE_BUSY');
      if (!isBusy || performance.now() - start > PATIENCE) throw storeError(error, place);
    }
  }
}
