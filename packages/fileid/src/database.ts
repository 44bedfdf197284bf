import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import { codeOf, FileIdError } from './error.js';

const VERSION = 1;
/** "YDid" */
const APPLICATION = 0x59446964;

const SCHEMA = `
  CREATE TABLE files (
    id TEXT PRIMARY KEY, path TEXT UNIQUE, ino TEXT, birth TEXT,
    isFolder INTEGER NOT NULL, isLinked INTEGER NOT NULL, isMissing INTEGER NOT NULL) WITHOUT ROWID;
  CREATE INDEX files_by_inode ON files (ino);
  CREATE TABLE changes (seq INTEGER PRIMARY KEY, id TEXT NOT NULL, oldPath TEXT, newPath TEXT);
  PRAGMA application_id = ${APPLICATION};
  PRAGMA user_version = ${VERSION};`;

/** Opens a database, and only now loads the native module. */
export async function connect(file: string, readonly: boolean): Promise<Sqlite.Database> {
  const Driver = await import('better-sqlite3')
    .then(({ default: loaded }) => (new loaded(':memory:').close(), loaded))
    .catch((cause: unknown) => {
      const message = `File ids need the optional dependency better-sqlite3, which is missing or was not built. Run "npm install better-sqlite3@12".`;
      throw new FileIdError('no-sqlite', message, { cause });
    });
  return new Driver(file, { readonly });
}

/** Throws unless the database is ours or empty. */
function isBlank(db: Sqlite.Database): boolean {
  const [version, application, tables] = db
    .prepare(
      'SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id',
    )
    .raw()
    .get() as number[];
  if (application === APPLICATION && version === VERSION) return false;
  if (!application && !version && !tables) return true;
  const fault =
    application === APPLICATION
      ? `has format version ${version}, and this release reads version ${VERSION}`
      : 'is not a database of ydocs file ids';
  throw new FileIdError('format', `${db.name} ${fault}`);
}

/** Opens or creates the database of ids, and writes nothing to any other. */
export async function openDatabase(file: string, attempts = 50): Promise<Sqlite.Database> {
  await mkdir(dirname(file), { recursive: true });
  // Closing a writable connection would fold a leftover WAL into a file that we refuse.
  const isInUse = existsSync(file) && existsSync(`${file}-wal`);
  let db = await connect(file, isInUse);
  try {
    const isNew = isBlank(db);
    if (isInUse) {
      db.close();
      db = await connect(file, false);
    }
    db.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    if (isNew) db.transaction(() => isBlank(db) && db.exec(SCHEMA)).immediate();
    return db;
  } catch (error) {
    db.close();
    // SQLite does not wait when two processes turn on the WAL at once.
    if (!codeOf(error).startsWith('SQLITE_BUSY') || !attempts) throw error;
    await setTimeout(Math.random() * 20);
    return openDatabase(file, attempts - 1);
  }
}
