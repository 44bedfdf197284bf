// The SQLite back end in a thread of its own. sqlite.ts starts it.
import { answerCalls } from '@ydocs/base/node';
import type { Change, Damage, Query, Reading } from '../backend.js';
import { SqliteTables } from './sqlite-tables.js';

let tables: SqliteTables;
const found: Damage[] = [];

const api = {
  /** Gives the store's `maxHistoryBytes`. */
  async open(file: string, quota: number | undefined): Promise<number | undefined> {
    tables = await SqliteTables.open(file, quota);
    tables.onDamage = (damage): void => {
      found.push(damage);
    };
    return tables.maxHistoryBytes;
  },
  async read(name: string, query: Query): Promise<[Reading | undefined, Damage[]]> {
    return [await tables.read(name, query), found.splice(0)];
  },
  list: (): Promise<string[]> => tables.list(),
  withFact: (key: string, value: Uint8Array): Promise<string[]> => tables.withFact(key, value),
  last: (name: string): Promise<number> => tables.last(name),
  commit: (changes: Change[]): Promise<(number | 'stale')[]> => tables.commit(changes),
  remove: (name: string): Promise<void> => tables.remove(name),
  damage: (name: string): Promise<Damage[]> => tables.damage(name),
  recreate: (): Promise<void> => tables.recreate(),
  close: (): Promise<void> => tables.close(),
};

export type SqliteApi = typeof api;

answerCalls(api);
