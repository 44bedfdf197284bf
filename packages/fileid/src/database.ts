import { Sqlite } from '@ydocs/base/node';
import type Driver from 'better-sqlite3';

const FORMAT = {
  description: 'a database of ydocs file ids',
  /** "YDid" */
  applicationId: 0x59446964,
  version: 1,
  tables: `
  CREATE TABLE files (
    id TEXT PRIMARY KEY, path TEXT UNIQUE, ino TEXT, birth TEXT,
    isFolder INTEGER NOT NULL, isLinked INTEGER NOT NULL, isMissing INTEGER NOT NULL) WITHOUT ROWID;
  CREATE INDEX files_by_inode ON files (ino);
  CREATE TABLE changes (seq INTEGER PRIMARY KEY, id TEXT NOT NULL, oldPath TEXT, newPath TEXT);`,
};

export const sqlite: Sqlite<Driver.Database> = new Sqlite({
  load: () => import('better-sqlite3'),
  timeout: 5000,
});

export function recreateDatabase(database: Driver.Database): Driver.Database {
  return sqlite.recreate(database, FORMAT);
}

/** Opens or creates the database of ids, and writes nothing to any other. */
export function openDatabase(file: string): Promise<Driver.Database> {
  return sqlite.open(file, FORMAT);
}
