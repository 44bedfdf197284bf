import type { Fence } from '@ydocs/server';
import type { Backend, Change, Damage, Query, Reading } from '@ydocs/store';
import type { Connection } from './connection.js';
import { PostgresError } from './error.js';
import { grouped } from './grouped.js';
import {
  argumentsOf,
  checksumOf,
  digestOf,
  escape,
  numbered,
  recordOf,
  unescape,
  type Part,
  type RecordRow,
} from './records.js';

type Result = number | 'stale' | Error;
type ReadRow = RecordRow & { last: string; revision: string };

/** One statement carries at most this much, unless a single change is larger. */
const GROUP_BYTES = 64 * 2 ** 20;

const placeholders = (count: number): string =>
  Array.from({ length: count }, (_, i) => `$${i + 1}`).join();
const COMMIT = `SELECT _change AS change, _last AS last FROM ydocs.commit(${placeholders(15)})`;
const REVISE = `SELECT ydocs.revise(${placeholders(18)}) AS last`;

/** One statement, so that the head and the records are of one moment. With $4 null, it starts at the checkpoint. */
const READ = `
  SELECT d.last, d.revision, r.* FROM ydocs.documents d LEFT JOIN LATERAL (
    SELECT seq, r.kind, key, time, meta, checksum, CASE WHEN $5 THEN '' ELSE data END AS data
    FROM unnest($2::text[]) AS k(kind), ydocs.records r
    WHERE document = d.id AND r.kind = k.kind AND data IS NOT NULL
      AND key >= coalesce($3, '') AND key = coalesce($3, key)
      AND place >= CASE k.kind WHEN 'update' THEN 1 + coalesce($4::bigint, (
        SELECT substring(meta FROM '"through":(\\d{1,15})')::bigint FROM ydocs.records
        WHERE document = d.id AND kind = 'checkpoint' AND key = '' AND data IS NOT NULL), 0) ELSE 0 END
  ) r ON true WHERE digest = $1 ORDER BY seq`;

/** The same for one fact each of many documents. */
const READ_FACTS = `
  SELECT n, d.last, d.revision, r.* FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS q(digest, key, n)
  JOIN ydocs.documents d USING (digest) LEFT JOIN LATERAL (
    SELECT seq, kind, key, time, meta, checksum, data FROM ydocs.records
    WHERE document = d.id AND kind = 'fact' AND key = q.key AND data IS NOT NULL LIMIT 1
  ) r ON true`;
/** Few, since a fact may hold a whole file. */
const GROUP_FACTS = 64;

const SET_ASIDE = `
  WITH broken AS (
    DELETE FROM ydocs.records r USING ydocs.documents d
    WHERE digest = $1 AND document = d.id AND seq = $2 AND checksum = $3 RETURNING r.*
  ) INSERT INTO ydocs.damaged (digest, found, record) SELECT $1, $4, to_jsonb(broken) FROM broken RETURNING id, found`;

/** Documents in PostgreSQL. */
export class PostgresBackend implements Backend {
  onDamage?: (damage: Damage) => void;
  /** A server sets it. Without it, anybody may write. */
  fence?: Fence;
  /** Loading a room reads a dozen facts, and a takeover loads many rooms. */
  readonly #readFact = grouped(GROUP_FACTS, async (facts: [name: string, key: string][]) => {
    const rows = await this.connection.query<ReadRow & { n: string }>(READ_FACTS, [
      facts.map(([name]) => digestOf(name)),
      facts.map(([, key]) => escape(key)),
    ]);
    return facts.map((_, i) => rows.filter(({ n }) => Number(n) === i + 1));
  });

  constructor(
    private readonly connection: Connection,
    readonly maxHistoryBytes: number | undefined,
  ) {}

  list(): Promise<string[]> {
    return this.#names('SELECT name FROM ydocs.documents');
  }

  withFact(key: string, value: Uint8Array): Promise<string[]> {
    const sql = `SELECT name FROM ydocs.records JOIN ydocs.documents ON id = document WHERE kind = 'fact' AND key = $1 AND data = $2`;
    return this.#names(sql, [escape(key), value]);
  }

  async last(name: string): Promise<number> {
    const [row] = await this.connection.query<{ last: string }>(
      'SELECT last FROM ydocs.documents WHERE digest = $1',
      [digestOf(name)],
    );
    return Number(row?.last ?? 0);
  }

  async read(name: string, query: Query): Promise<Reading | undefined> {
    const all = await this.#rows(name, query);
    if (!all.length) return undefined;
    const rows = all.filter(({ seq }) => seq !== null);
    const records = rows.map(recordOf);
    const broken = query.withoutData
      ? []
      : rows.filter((row, i) => checksumOf(records[i]) !== Number(row.checksum));
    if (!broken.length) return { records, last: Number(all[0].last), revision: all[0].revision };
    for (const { seq, checksum } of broken) {
      for (const damage of await this.#damage(name, SET_ASIDE, [seq, checksum, Date.now()]))
        this.onDamage?.(damage);
    }
    // If it was the checkpoint, other updates are needed.
    return this.read(name, query);
  }

  async commit(changes: Change[]): Promise<Result[]> {
    const results = new Map<string, Result>();
    const groups: Part[][] = [];
    let bytes = Infinity;
    for (const change of changes) {
      const { name, add } = change;
      const part = {
        name,
        count: add.length,
        lease: this.fence?.leaseFor(name),
        records: numbered(add),
      };
      if (this.fence && !part.lease) results.set(name, this.#fenced(part));
      else if (change.expect !== undefined)
        results.set(name, await this.#revise(part, change).catch((error: Error) => error));
      else {
        const size = add.reduce((sum, { data }) => sum + (data?.length ?? 0), 0);
        bytes += size;
        if (bytes > GROUP_BYTES) {
          groups.push([]);
          bytes = size;
        }
        groups.at(-1)!.push(part);
      }
    }
    for (const group of groups) await this.#append(group, results);
    return changes.map(({ name }) => results.get(name)!);
  }

  /** Writes a document as another back end had it, numbers included. */
  async put(name: string, { records, last }: Reading): Promise<void> {
    await this.remove(name);
    const part: Part = {
      name,
      count: last,
      records: records.map((record) => [record, last - record.seq]),
    };
    await this.connection.query(COMMIT, argumentsOf([part]));
  }

  async remove(name: string): Promise<void> {
    await this.connection.query('SELECT ydocs.remove($1)', [digestOf(name)]);
  }

  damage(name: string): Promise<Damage[]> {
    return this.#damage(
      name,
      'SELECT id, found FROM ydocs.damaged WHERE digest = $1 ORDER BY id',
      [],
    );
  }

  close(): Promise<void> {
    return this.connection.end();
  }

  #rows(name: string, { kinds, key, after = 0, withoutData = false }: Query): Promise<ReadRow[]> {
    if (key !== undefined && kinds.join() === 'fact' && !withoutData)
      return this.#readFact([name, key]);
    const from = after === 'checkpoint' ? null : after;
    return this.connection.query(READ, [
      digestOf(name),
      kinds,
      key && escape(key),
      from,
      withoutData,
    ]);
  }

  async #append(parts: Part[], results: Map<string, Result>): Promise<void> {
    try {
      const rows = await this.connection.query<{ change: string; last: string }>(
        COMMIT,
        argumentsOf(parts),
      );
      for (const { change, last } of rows)
        results.set(parts[Number(change) - 1].name, Number(last));
      for (const part of parts)
        if (!results.has(part.name)) results.set(part.name, this.#fenced(part));
    } catch (error) {
      // What the database refuses of one document must not hold up the others.
      const isOwnFault = parts.length > 1 && (error as PostgresError).code === 'failed';
      for (const part of parts) {
        if (isOwnFault) await this.#append([part], results);
        else results.set(part.name, error as Error);
      }
    }
  }

  async #revise(part: Part, { expect, squash = [] }: Change): Promise<Result> {
    const squashed = squash.map(({ record }): Part['records'][number] => [record, record.seq]);
    const ranges = [squash.map(({ from }) => from), squash.map(({ record }) => record.seq)];
    const values = [
      expect,
      ...ranges,
      ...argumentsOf([{ ...part, records: [...squashed, ...part.records] }]),
    ];
    const [row] = await this.connection.query<{ last: string }>(REVISE, values);
    return row ? Number(row.last) || 'stale' : this.#fenced(part);
  }

  #fenced({ lease }: Part): PostgresError {
    if (lease) this.fence!.taken(lease);
    return new PostgresError('fenced', 'This server does not have the room');
  }

  async #names(sql: string, values?: unknown[]): Promise<string[]> {
    return (await this.connection.query<{ name: string }>(sql, values)).map(({ name }) =>
      unescape(name),
    );
  }

  async #damage(name: string, sql: string, values: unknown[]): Promise<Damage[]> {
    const { place, schema } = this.connection.address;
    const rows = await this.connection.query<{ id: string; found: number }>(sql, [
      digestOf(name),
      ...values,
    ]);
    return rows.map(({ id, found }) => ({
      name,
      kind: 'corrupt',
      time: found,
      location: `${place}, table ${schema}.damaged, row ${id}`,
    }));
  }
}
