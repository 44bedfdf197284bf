import { setImmediate } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import { recreateDatabase } from './database.js';
import type { PathChange } from './reports.js';
import { isUpToDate, type Pair, type Replacing, type Row, type Rows } from './rows.js';

/** How many changes stay for other processes to announce. */
const KEPT_CHANGES = 10_000;

function shownPath(row: Row | undefined): string | null {
  return !row || row.isMissing ? null : row.path;
}

/** The rows in SQLite. */
export class Table implements Rows {
  #db: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();
  #announced: number;
  #batch?: { works: (() => void)[]; done: Promise<void> };
  /** Whether the batch has to wait for the disk. */
  #mustSync = false;

  constructor(db: Sqlite.Database) {
    this.#db = db;
    this.#announced = this.#sql('SELECT coalesce(max(seq), 0) FROM changes')
      .pluck()
      .get() as number;
  }

  byId(id: string): Row | undefined {
    return this.#sql('SELECT * FROM files WHERE id = ?').get(id) as Row | undefined;
  }

  byPath(path: string): Row | undefined {
    return this.#sql('SELECT * FROM files WHERE path = ?').get(path) as Row | undefined;
  }

  like(ino: string | null): Row[] {
    return this.#sql('SELECT * FROM files WHERE ino = ?').all(ino) as Row[];
  }

  /** `0` is the character after the slash. */
  under(path: string): Row[] {
    const query = this.#sql('SELECT * FROM files WHERE path = ? OR (path > ? AND path < ?)');
    return query.all(path, `${path}/`, `${path}0`) as Row[];
  }

  page(after: string): Row[] {
    return this.#sql('SELECT * FROM files WHERE id > ? ORDER BY id LIMIT 256').all(after) as Row[];
  }

  insert(row: Row): Promise<string> {
    return this.#write(() => {
      const taken = this.byId(row.id) ?? this.byPath(row.path!);
      if (!taken) this.#insert(row);
      return (taken ?? row).id;
    });
  }

  replace(pairs: Pair[], { exact, durable }: Replacing = {}): Promise<boolean> {
    return this.#write(() => {
      const current = pairs.filter(([old]) => {
        const now = this.byId(old.id);
        return (
          now?.path === old.path && (exact ? isUpToDate(now, old) : now.isMissing === old.isMissing)
        );
      });
      this.#replace(current);
      return current.length === pairs.length;
    }, durable);
  }

  news(): PathChange[] {
    const rows = this.#sql('SELECT * FROM changes WHERE seq > ?').all(this.#announced);
    return (rows as (PathChange & { seq: number })[]).map(({ seq, id, oldPath, newPath }) => {
      this.#announced = seq;
      return { id, oldPath: oldPath ?? undefined, newPath: newPath ?? undefined };
    });
  }

  recreate(): void {
    this.#db = recreateDatabase(this.#db);
    this.#statements.clear();
  }

  close(): void {
    this.#db.close();
  }

  /** Runs work in a transaction, which the calls of one turn of the event loop share. */
  async #write<T>(work: () => T, durable = true): Promise<T> {
    this.#mustSync ||= durable;
    if (!this.#batch) {
      const works: (() => void)[] = [];
      const done = setImmediate().then(() => {
        this.#batch = undefined;
        this.#db.exec(`PRAGMA synchronous = ${this.#mustSync ? 'FULL' : 'NORMAL'}`);
        this.#mustSync = false;
        this.#db
          .transaction(() => {
            this.#sql('DELETE FROM changes WHERE seq < ?').run(this.#announced - KEPT_CHANGES);
            for (const each of works) each();
          })
          .immediate();
      });
      this.#batch = { works, done };
    }
    let result: T;
    this.#batch.works.push(() => {
      result = work();
    });
    await this.#batch.done;
    return result!;
  }

  #insert(row: Row): void {
    this.#sql(
      'INSERT INTO files VALUES (@id, @path, @ino, @birth, @isFolder, @isLinked, @isMissing)',
    ).run(row);
  }

  #replace(pairs: Pair[]): void {
    for (const [{ id }] of pairs) this.#sql('DELETE FROM files WHERE id = ?').run(id);
    for (const [old, row] of pairs) {
      const other = typeof row?.path === 'string' ? this.byPath(row.path) : undefined;
      if (other) this.#replace([[other, { ...other, path: null, isMissing: 1 }]]);
      if (row) this.#insert(row);
      if (shownPath(old) === shownPath(row)) continue;
      this.#sql('INSERT INTO changes VALUES (NULL, ?, ?, ?)').run(
        old.id,
        shownPath(old),
        shownPath(row),
      );
    }
  }

  #sql(text: string): Sqlite.Statement {
    if (!this.#statements.has(text)) this.#statements.set(text, this.#db.prepare(text));
    return this.#statements.get(text)!;
  }
}
