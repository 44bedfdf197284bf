import { storeError } from '../error.js';
import { MAX_HISTORY_BYTES } from '../records.js';
import { sqlite, type Database } from './database.js';

const FORMAT = {
  description: 'a ydocs store',
  /** "YDst" */
  applicationId: 0x59447374,
  version: 1,
  firstPragmas: 'PRAGMA auto_vacuum = INCREMENTAL',
  tables: `
  CREATE TABLE documents (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, last INTEGER NOT NULL, revision TEXT NOT NULL);
  CREATE TABLE records (
    document INTEGER NOT NULL, kind TEXT NOT NULL, seq INTEGER NOT NULL, key TEXT NOT NULL,
    time REAL NOT NULL, meta TEXT NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL);
  CREATE UNIQUE INDEX records_in_order ON records (document, kind, seq);
  CREATE TABLE damaged (name TEXT NOT NULL, found REAL NOT NULL, kind, seq, key, time, meta, checksum, data);
  CREATE TABLE settings (key TEXT PRIMARY KEY, value) WITHOUT ROWID;
  INSERT INTO settings VALUES ('maxHistoryBytes', ${MAX_HISTORY_BYTES});`,
};

/** Opens or creates a store's database, and writes nothing to any other. */
export async function openDatabase(file: string): Promise<Database> {
  try {
    return await sqlite.open(file, FORMAT);
  } catch (error) {
    throw storeError(error, file);
  }
}

export function recreateDatabase(db: Database): Database {
  return sqlite.recreate(db, FORMAT);
}

/** The stores of the first release have no settings. */
export function readSetting(db: Database, key: string): number | undefined {
  if (!db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'settings'").get()) return undefined;
  return db.prepare('SELECT value FROM settings WHERE key = ?').pluck().get(key) as
    number | undefined;
}

/** Keeps the WAL in proportion. SQLite's default of 4 MB would dwarf a small store. */
export function sizeLog(db: Database): void {
  const pages = db.pragma('page_count', { simple: true }) as number;
  const limit = Math.min(2000, Math.max(64, pages >> 2));
  db.exec(`PRAGMA wal_autocheckpoint = ${limit}; PRAGMA journal_size_limit = ${limit * 5000}`);
}
