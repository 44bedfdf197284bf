import { storeError } from '../error.js';
import { patiently, sqlite, type Database } from './database.js';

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
  CREATE TABLE damaged (name TEXT NOT NULL, found REAL NOT NULL, kind, seq, key, time, meta, checksum, data);`,
};

/** Opens or creates a store's database, and writes nothing to any other. */
export async function openDatabase(file: string): Promise<Database> {
  let db: Database | undefined;
  try {
    db = await sqlite.open(file, FORMAT);
    db.exec('PRAGMA cache_size = -4000');
    await patiently(file, () => sizeLog(db!));
    return db;
  } catch (error) {
    db?.close();
    throw storeError(error, file);
  }
}

/** Keeps the WAL in proportion. SQLite's default of 4 MB would dwarf a small store. */
export function sizeLog(db: Database): void {
  const pages = db.pragma('page_count', { simple: true }) as number;
  const limit = Math.min(2000, Math.max(64, pages >> 2));
  db.exec(`PRAGMA wal_autocheckpoint = ${limit}; PRAGMA journal_size_limit = ${limit * 5000}`);
}
