import { randomBytes } from 'node:crypto';
import type { Change, Query, StoredRecord } from './backend.js';

/** The `meta` of any kind of record. */
export interface Meta {
  authors?: string[];
  /** Of squashed updates: the time of the first, and their number. */
  start?: number;
  count?: number;
  /** The update is a version of its own. */
  separate?: boolean;
  /** The update is part of no version. */
  quiet?: boolean;
  restores?: number;
  /** Of a checkpoint: the last update in it. */
  through?: number;
  /** Of a checkpoint: what the updates weighed after they were last merged, and what has come since. */
  merged?: number;
  added?: number;
  label?: string;
  /** Kept content that is not a Yjs update. */
  bytes?: boolean;
}

/** The size budget that new storage gives each document. */
export const MAX_HISTORY_BYTES = 32 * 2 ** 20;

export function metaOf(record: Pick<StoredRecord, 'meta'> | undefined): Meta {
  return record?.meta ? (JSON.parse(record.meta) as Meta) : {};
}

export function writeMeta(meta: Meta): string {
  const text = JSON.stringify(meta);
  return text === '{}' ? '' : text;
}

export function newRevision(): string {
  return randomBytes(6).toString('base64url');
}

export function ofKind(records: StoredRecord[], kind: StoredRecord['kind']): StoredRecord[] {
  return records.filter((record) => record.kind === kind);
}

/** The last update that the checkpoint among the records holds, or 0. */
export function checkpointed(records: StoredRecord[]): number {
  return metaOf(records.find(({ kind }) => kind === 'checkpoint')).through ?? 0;
}

/** Answers a query from all of a document's records. */
export function select(records: StoredRecord[], { kinds, key, after = 0 }: Query): StoredRecord[] {
  const floor = after === 'checkpoint' ? checkpointed(records) : after;
  return records.filter(
    (record) =>
      kinds.includes(record.kind) &&
      (key === undefined || record.key === key) &&
      (record.kind !== 'update' || record.seq > floor),
  );
}

/** Applies a change to a list of records, which it may modify, whose highest `seq` was `last`. */
export function applyChange(
  records: StoredRecord[],
  last: number,
  { add, squash }: Pick<Change, 'add' | 'squash'>,
): StoredRecord[] {
  for (const { from, record } of squash ?? []) {
    records = records.filter(
      ({ kind, seq }) => kind !== 'update' || seq < from || seq > record.seq,
    );
    records.push(record);
  }
  if (squash) records.sort((a, b) => a.seq - b.seq);
  for (const { kind, key, time, meta, data } of add) {
    last++;
    if (kind !== 'update') records = records.filter((old) => old.kind !== kind || old.key !== key);
    if (data) records.push({ seq: last, kind, key, time, meta, data });
  }
  return records;
}
