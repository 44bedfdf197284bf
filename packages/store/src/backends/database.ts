import { Sqlite, whileBusy } from '@ydocs/base/node';
import type Driver from 'better-sqlite3';
import { storeError } from '../error.js';

export type Database = Driver.Database;

export const sqlite: Sqlite<Database> = new Sqlite({
  load: () => import('better-sqlite3'),
  // SQLite's own wait would block the thread.
  timeout: 0,
  alternative: 'keep the store in plain files with fileBackend()',
});

/** Repeats work while another process holds the database, and names the place of a failure. */
export async function patiently<T>(place: string, work: () => T): Promise<T> {
  try {
    return await whileBusy(work);
  } catch (error) {
    throw storeError(error, place);
  }
}
