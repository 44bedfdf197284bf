import { existsSync, renameSync, rmSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { YdocsError } from '../errors.js';
import { codeOf } from '../thrown.js';
import { inodeOf } from './files.js';

const PATIENCE = 30_000;

/** What this file uses of a better-sqlite3 database. */
interface Connection {
  readonly name: string;
  exec(sql: string): unknown;
  prepare(sql: string): {
    get(...parameters: never[]): unknown;
    run(...parameters: string[]): unknown;
  };
  transaction(work: () => void): { immediate(): void };
  close(): unknown;
}

type Driver<Database> = new (
  file: string,
  options?: { readonly?: boolean; timeout?: number },
) => Database;

/** One kind of database. Its file says which kind it is, and in which version. */
export interface DatabaseFormat {
  /** For messages, such as "a ydocs store". */
  description: string;
  applicationId: number;
  version: number;
  /** The statements that create the tables. */
  tables: string;
  /** Pragmas that only take effect on a database that is still empty. */
  firstPragmas?: string;
}

export interface SqliteOptions<Database> {
  /** Imports better-sqlite3. The caller does, so that users of the models never install it. */
  load(): Promise<{ default: Driver<Database> }>;
  /** How long a statement may block the thread while another process holds the database, in ms. */
  timeout: number;
  /** What else the user can do if the driver is missing. */
  alternative?: string;
}

/** Repeats work while another process holds the database, without blocking the thread. */
export async function whileBusy<T>(work: () => T): Promise<T> {
  const start = performance.now();
  for (;;) {
    try {
      return work();
    } catch (error) {
      const isBusy = codeOf(error).startsWith('SQLITE_BUSY');
      if (!isBusy || performance.now() - start > PATIENCE) throw error;
    }
    await setTimeout(1 + Math.random() * 4);
  }
}

/** Opens SQLite databases. Its own refusals are a `YdocsError` with the code `no-sqlite` or `format`. */
export class Sqlite<Database extends Connection> {
  /** The inodes of each open database and of its log. */
  readonly #homes = new WeakMap<Database, Home>();

  constructor(private readonly options: SqliteOptions<Database>) {}

  /** Opens any database. This is the first moment at which the native module is needed. */
  async connect(file: string, readonly = false): Promise<Database> {
    const Driver = await this.#driver(file);
    return whileBusy(() => new Driver(file, { readonly, timeout: this.options.timeout }));
  }

  /** Opens or creates a database whose commits are durable. It writes nothing to one of another format. */
  async open(file: string, format: DatabaseFormat): Promise<Database> {
    await mkdir(dirname(file), { recursive: true });
    // Closing a writable connection would fold a leftover WAL into a file that we then refuse.
    if (existsSync(file) && existsSync(`${file}-wal`)) {
      const probe = await this.connect(file, true);
      await whileBusy(() => isEmpty(probe, format)).finally(() => probe.close());
    }
    const database = await this.connect(file);
    try {
      await whileBusy(() => setUp(database, format));
    } catch (error) {
      database.close();
      throw error;
    }
    this.#homes.set(database, homeOf(database));
    return database;
  }

  /**
   * Writes an open database to its path again if its files have been deleted or replaced, and returns
   * the connection to use from then on. What has taken its place is kept beside it. If this throws,
   * the old connection is still good.
   */
  recreate(database: Database, format: DatabaseFormat): Database {
    const file = database.name;
    const home = this.#homes.get(database)!;
    if (inodeOf(file) === home.main && inodeOf(`${file}-wal`) === home.log) return database;
    const copy = `${file}.new`;
    rmSync(copy, { force: true });
    database.prepare('VACUUM INTO ?').run(copy);
    const isForeign = existsSync(file) && inodeOf(file) !== home.main;
    const aside = `${file}.found-${Date.now()}`;
    for (const ending of ['', '-wal', '-shm']) {
      if (isForeign && existsSync(file + ending)) renameSync(file + ending, aside + ending);
      else if (ending) rmSync(file + ending, { force: true });
    }
    renameSync(copy, file);
    const Driver = database.constructor as Driver<Database>;
    const fresh = new Driver(file, { timeout: this.options.timeout });
    try {
      setUp(fresh, format);
      this.#homes.set(fresh, homeOf(fresh));
    } catch (error) {
      fresh.close();
      throw error;
    }
    // SQLite sees that its file has gone, and leaves the new one's log alone.
    database.close();
    return fresh;
  }

  async #driver(file: string): Promise<Driver<Database>> {
    const { load, alternative } = this.options;
    try {
      const Driver = (await load()).default;
      // The native part is loaded on first use.
      new Driver(':memory:').close();
      return Driver;
    } catch (cause) {
      const message =
        `${file} needs the optional dependency better-sqlite3, which is missing or was not built. ` +
        `Run "npm install better-sqlite3@12"${alternative ? `, or ${alternative}` : ''}.`;
      throw new YdocsError('no-sqlite', message, { cause });
    }
  }
}

interface Home {
  main?: bigint;
  log?: bigint;
}

function homeOf(database: Connection): Home {
  // The log is created by the first read.
  database.exec('SELECT count(*) FROM sqlite_schema');
  return { main: inodeOf(database.name), log: inodeOf(`${database.name}-wal`) };
}

function setUp(database: Connection, format: DatabaseFormat): void {
  const isNew = isEmpty(database, format);
  if (isNew && format.firstPragmas) database.exec(format.firstPragmas);
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON');
  if (!isNew) return;
  const create = (): void => {
    // Another process may have been first.
    if (!isEmpty(database, format)) return;
    database.exec(format.tables);
    database.exec(`PRAGMA application_id = ${format.applicationId}`);
    database.exec(`PRAGMA user_version = ${format.version}`);
  };
  database.transaction(create).immediate();
}

/** Throws unless the database is of the format, or empty. */
function isEmpty(database: Connection, format: DatabaseFormat): boolean {
  const { version, application, tables } = database
    .prepare(
      `SELECT user_version AS version, application_id AS application,
        (SELECT count(*) FROM sqlite_schema) AS tables FROM pragma_user_version, pragma_application_id`,
    )
    .get() as Record<string, number>;
  if (!tables && !version && !application) return true;
  if (application !== format.applicationId) {
    throw new YdocsError('format', `${database.name} is not ${format.description}`);
  }
  if (version !== format.version) {
    const message = `${database.name} has format version ${version}, and this release reads version ${format.version}`;
    throw new YdocsError('format', message);
  }
  return false;
}
