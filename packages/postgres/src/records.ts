// Records, as the arguments of `ydocs.commit` and back.
import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { Lease } from '@ydocs/server';
import type { NewRecord, StoredRecord } from '@ydocs/store';

/** PostgreSQL's text cannot hold U+0000. */
export const escape = (text: string): string =>
  text.replaceAll('\\', '\\\\').replaceAll('\0', '\\0');
export const unescape = (text: string): string =>
  text.replace(/\\(.)/g, (_, sign) => (sign === '0' ? '\0' : '\\'));

/** What a document is looked up by. A name may be too long for an index. */
export const digestOf = (name: string): string =>
  createHash('sha256').update(name).digest('base64url');

export function checksumOf({ kind, key, time, meta, data }: NewRecord): number {
  const head = crc32(`${kind} ${key} ${time} ${meta}`);
  // zlib restarts the sum when it is given no buffer.
  return data?.length ? crc32(data, head) : head;
}

/** One document's part of a commit. It takes `count` numbers, and each record has how many follow it. */
export interface Part {
  name: string;
  count: number;
  lease?: Lease;
  records: [record: NewRecord, back: number][];
}

/** Leaves out the records that a later one replaces, since one statement can write a row only once. */
export function numbered(add: NewRecord[]): Part['records'] {
  const byPlace = new Map<unknown, Part['records'][number]>();
  add.forEach((record, i) =>
    byPlace.set(record.kind === 'update' ? i : `${record.kind} ${record.key}`, [
      record,
      add.length - 1 - i,
    ]),
  );
  return [...byPlace.values()];
}

export function argumentsOf(parts: Part[]): unknown[] {
  const rows = parts.flatMap(({ records }, i) =>
    records.map(([record, back]) => ({ record, back, owner: i + 1 })),
  );
  let start = 1;
  const starts = rows.map(({ record }) => {
    const own = start;
    start += record.data?.length ?? 0;
    return own;
  });
  return [
    parts.map(({ name }) => digestOf(name)),
    parts.map(({ name }) => escape(name)),
    parts.map(({ count }) => count),
    parts.map(({ lease }) => lease?.key),
    parts.map(({ lease }) => lease?.epoch),
    rows.map(({ owner }) => owner),
    rows.map(({ back }) => back),
    rows.map(({ record }) => record.kind),
    rows.map(({ record }) => escape(record.key)),
    rows.map(({ record }) => record.time),
    rows.map(({ record }) => record.meta),
    rows.map(({ record }) => checksumOf(record)),
    starts,
    rows.map(({ record }) => record.data?.length),
    Buffer.concat(rows.flatMap(({ record }) => record.data ?? [])),
  ];
}

/** A record as a query gives it. Large numbers come as text. */
export type RecordRow = Omit<StoredRecord, 'seq'> & Record<'seq' | 'checksum', string>;

export function recordOf({ seq, kind, key, time, meta, data }: RecordRow): StoredRecord {
  return { seq: Number(seq), kind, key: unescape(key), time, meta, data };
}
