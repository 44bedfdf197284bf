import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { newerFormat, StoreError } from '../error.js';
import { connect, patiently, type Database } from './database.js';

const VERSION = 1;
/** "YDst" */
const APPLICATION = 0x59447374;

const SCHEMA = `
  CREATE TABLE documents (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, last INTEGER NOT NULL, revision TEXT NOT NULL);
  CREATE TABLE records (
    document INTEGER NOT NULL, kind TEXT NOT NULL, seq INTEGER NOT NULL, key TEXT NOT NULL,
    time REAL NOT NULL, meta TEXT NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL);
  CREATE UNIQUE INDEX records_in_order ON records (document, kind, seq);
  CREATE TABLE damaged (name TEXT NOT NULL, found REAL NOT NULL, kind, seq, key, time, meta, checksum, data);
  PRAGMA application_id = ${APPLICATION};
  PRAGMA user_version = ${VERSION};`;

/** Throws unless the database is ours or empty. */
function isEmpty(db: Database): boolean {
  const { version, application, tables } = db
    .prepare(
      `SELECT user_version AS version, application_id AS application,
        (SELECT count(*) FROM sqlite_schema) AS tables FROM pragma_user_version, pragma_application_id`,
    )
    .get() as Record<string, number>;
  if (!tables && !version && !application) return true;
  if (application !== APPLICATION)
    throw new StoreError('format', `${db.name} is not a ydocs store`);
  if (version !== VERSION) throw newerFormat(db.name, version, VERSION);
  return false;
}

/** Opens or creates a store's database, and writes nothing to any other. */
export async function openDatabase(file: string): Promise<Database> {
  await mkdir(dirname(file), { recursive: true });
  // Closing a writable connection would fold a leftover WAL into a file that we then refuse.
  if (existsSync(file) && existsSync(`${file}-wal`)) {
    const probe = await connect(file, true);
    await patiently(file, () => isEmpty(probe)).finally(() => probe.close());
  }
  const db = await connect(file, false);
  try {
    await patiently(file, () => {
      const isNew = isEmpty(db);
      if (isNew) db.pragma('auto_vacuum = INCREMENTAL');
      db.pragma('journal_mode = WAL');
      db.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA cache_size = -4000');
      if (isNew) db.transaction(() => isEmpty(db) && db.exec(SCHEMA)).immediate();
      sizeLog(db);
    });
  } catch (error) {
    db.close();
    throw error;
  }
  return db;
}

/** Keeps the WAL in proportion. SQLite's default of 4 MB would dwarf a small store. */
export function sizeLog(db: Database): void {
  const pages = db.pragma('page_count', { simple: true }) as number;
  const limit = Math.min(2000, Math.max(64, pages >> 2));
  db.exec(`PRAGMA wal_autocheckpoint = ${limit}; PRAGMA journal_size_limit = ${limit * 5000}`);
}
