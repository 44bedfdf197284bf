import { crc32 } from 'node:zlib';
import type Sqlite from 'better-sqlite3';
import type { Backend, Change, Damage, Query, Reading, StoredRecord } from '../backend.js';
import { checkpointed, newRevision } from '../records.js';
import { patiently, type Database } from './database.js';
import { openDatabase, readSetting, recreateDatabase, sizeLog } from './sqlite-schema.js';

interface Head {
  id: number;
  last: number;
  revision: string;
}

interface Row extends StoredRecord {
  rowid: number;
  checksum: number;
}

const NO_DATA = new Uint8Array();

function checksumOf({ seq, kind, key, time, meta, data }: StoredRecord): number {
  const head = crc32(`${seq} ${kind} ${key} ${time} ${meta}`);
  // zlib restarts the sum when it is given no buffer.
  return data.length ? crc32(data, head) : head;
}

function isIntact(row: Row): boolean {
  return row.data instanceof Uint8Array && checksumOf(row) === row.checksum;
}

function updatesLast(a: StoredRecord['kind'], b: StoredRecord['kind']): number {
  return Number(a === 'update') - Number(b === 'update');
}

/** The back end itself. It works on the thread that calls it. */
export class SqliteTables implements Backend {
  onDamage?: (damage: Damage) => void;
  maxHistoryBytes?: number;
  #db: Database;
  readonly #statements = new Map<string, Sqlite.Statement>();
  #transaction!: Sqlite.Transaction<(work: () => unknown) => unknown>;
  #commits = 0;

  private constructor(
    db: Database,
    private readonly quota: number | undefined,
  ) {
    this.#db = db;
  }

  static async open(file: string, quota: number | undefined): Promise<SqliteTables> {
    const tables = new SqliteTables(await openDatabase(file), quota);
    try {
      await patiently(file, () => tables.#setUp());
    } catch (error) {
      await tables.close();
      throw error;
    }
    return tables;
  }

  recreate(): Promise<void> {
    return patiently(this.#db.name, () => {
      this.#db = recreateDatabase(this.#db);
      this.#setUp();
    });
  }

  list(): Promise<string[]> {
    return this.#reading(
      '',
      () => this.#sql('SELECT name FROM documents').pluck().all() as string[],
    );
  }

  withFact(key: string, value: Uint8Array): Promise<string[]> {
    // In this order of the tables, no update is read.
    const sql = `SELECT name FROM documents CROSS JOIN records
      WHERE document = id AND kind = 'fact' AND key = ? AND data = ?`;
    return this.#reading('', () => this.#sql(sql).pluck().all(key, value) as string[]);
  }

  last(name: string): Promise<number> {
    return patiently(this.#place(name), () => this.#head(name)?.last ?? 0);
  }

  async read(name: string, query: Query): Promise<Reading | undefined> {
    const broken: Row[] = [];
    const reading = await this.#reading(name, () => {
      const head = this.#head(name);
      if (!head) return undefined;
      const records: StoredRecord[] = [];
      // Updates last: which of them are wanted depends on an intact checkpoint.
      for (const kind of query.kinds.toSorted(updatesLast)) {
        const after = query.after === 'checkpoint' ? checkpointed(records) : (query.after ?? 0);
        const rows = this.#sql(
          `SELECT rowid, seq, kind, key, time, meta, checksum, data FROM records
            WHERE document = ? AND kind = ? AND seq > ? AND key = coalesce(?, key)`,
        ).iterate(head.id, kind, kind === 'update' ? after : 0, query.key ?? null);
        for (const row of rows as Iterable<Row>) {
          if (!isIntact(row)) broken.push(row);
          else records.push(query.withoutData ? { ...row, data: NO_DATA } : row);
        }
      }
      return {
        records: records.sort((a, b) => a.seq - b.seq),
        last: head.last,
        revision: head.revision,
      };
    });
    for (const row of broken) await this.#setAside(name, row);
    return reading;
  }

  async commit(changes: Change[]): Promise<(number | 'stale')[]> {
    const results = await this.#writing('', () => changes.map((change) => this.#apply(change)));
    const hasSquashed = changes.some(({ squash }) => squash);
    if (!hasSquashed) this.#commits++;
    if (hasSquashed || this.#commits % 64 === 0) this.#tidy();
    return results;
  }

  async remove(name: string): Promise<void> {
    await this.#writing(name, () => {
      this.#sql('DELETE FROM records WHERE document = ?').run(this.#head(name)?.id ?? null);
      this.#sql('DELETE FROM documents WHERE name = ?').run(name);
    });
    this.#tidy();
  }

  damage(name: string): Promise<Damage[]> {
    return this.#reading(name, () => {
      const rows = this.#sql('SELECT rowid, found FROM damaged WHERE name = ?').all(name);
      return (rows as Record<string, number>[]).map((r) => this.#describe(name, r.rowid, r.found));
    });
  }

  async close(): Promise<void> {
    this.#db.close();
  }

  #setUp(): void {
    const db = this.#db;
    this.#statements.clear();
    this.#transaction = db.transaction((work: () => unknown) => work());
    db.exec('PRAGMA cache_size = -4000');
    sizeLog(db);
    if (this.quota)
      db.pragma(`max_page_count = ${Math.min(2 ** 30, Math.floor(this.quota / 4096))}`);
    this.maxHistoryBytes = readSetting(db, 'maxHistoryBytes');
  }

  #apply({ name, add, expect, squash = [] }: Change): number | 'stale' {
    let head = this.#head(name);
    if (expect !== undefined && expect !== head?.revision) return 'stale';
    head ??= this.#sql('INSERT INTO documents VALUES (NULL, ?, 0, ?) RETURNING *').get(
      name,
      newRevision(),
    ) as Head;
    const { id } = head;
    let { last } = head;
    for (const { from, record } of squash) {
      this.#sql(
        "DELETE FROM records WHERE document = ? AND kind = 'update' AND seq BETWEEN ? AND ?",
      ).run(id, from, record.seq);
      this.#insert(id, record);
    }
    for (const { kind, key, time, meta, data } of add) {
      last++;
      if (kind !== 'update') {
        this.#sql('DELETE FROM records WHERE document = ? AND kind = ? AND key = ?').run(
          id,
          kind,
          key,
        );
      }
      if (data) this.#insert(id, { seq: last, kind, key, time, meta, data });
    }
    const revision = expect === undefined ? head.revision : newRevision();
    this.#sql('UPDATE documents SET last = ?, revision = ? WHERE id = ?').run(last, revision, id);
    return last;
  }

  #insert(id: number, record: StoredRecord): void {
    const { seq, kind, key, time, meta, data } = record;
    const insert = this.#sql('INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?)');
    insert.run(id, kind, seq, key, time, meta, checksumOf(record), data);
  }

  async #setAside(name: string, { rowid, checksum }: Row): Promise<void> {
    const time = Date.now();
    const { changes, lastInsertRowid } = await this.#writing(name, () => {
      // Another process may have been first, and the row's number been used again.
      const where = 'FROM records WHERE rowid = ? AND checksum IS ?';
      const copy = this.#sql(
        `INSERT INTO damaged SELECT ?, ?, kind, seq, key, time, meta, checksum, data ${where}`,
      );
      const result = copy.run(name, time, rowid, checksum);
      this.#sql(`DELETE ${where}`).run(rowid, checksum);
      return result;
    });
    if (changes) this.onDamage?.(this.#describe(name, Number(lastInsertRowid), time));
  }

  /** Gives free pages back. */
  #tidy(): void {
    try {
      if ((this.#db.pragma('freelist_count', { simple: true }) as number) > 32) {
        this.#db.exec('PRAGMA incremental_vacuum; PRAGMA wal_checkpoint(TRUNCATE)');
      }
      sizeLog(this.#db);
    } catch {
      // The commit before it stands, and a later one tries again.
    }
  }

  #describe(name: string, row: number, time: number): Damage {
    return { name, kind: 'corrupt', time, location: `${this.#db.name}, table damaged, row ${row}` };
  }

  #head(name: string): Head | undefined {
    return this.#sql('SELECT id, last, revision FROM documents WHERE name = ?').get(name) as
      Head | undefined;
  }

  #sql(text: string): Sqlite.Statement {
    let statement = this.#statements.get(text);
    if (!statement) {
      statement = this.#db.prepare(text);
      this.#statements.set(text, statement);
    }
    return statement;
  }

  #place(name: string): string {
    return name ? `${this.#db.name}, document ${JSON.stringify(name)}` : this.#db.name;
  }

  #reading<T>(name: string, work: () => T): Promise<T> {
    return patiently(this.#place(name), () => this.#transaction.deferred(work) as T);
  }

  #writing<T>(name: string, work: () => T): Promise<T> {
    return patiently(this.#place(name), () => this.#transaction.immediate(work) as T);
  }
}
