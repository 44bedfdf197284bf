import { crc32 } from 'node:zlib';
import type { Damage, NewRecord, Reading, StoredRecord } from '../backend.js';
import { applyChange } from '../records.js';

const MAGIC = Buffer.from([0xff, 0x59, 0x44, 0x01]);
/** The magic number, two lengths, the checksum of the body, and the checksum of those four. */
const HEADER = 20;

/** A record without its data. The size is -1 for one that deletes, and so has none. */
type Entry = [kind: StoredRecord['kind'], key: string, time: number, meta: string, size: number];
type Table = [name: string, revision: string, last: number, ...entries: Entry[]];

/** All that a log file holds. */
export interface Log extends Reading {
  name?: string;
  broken: { kind: Damage['kind']; bytes: Buffer }[];
}

/** One atomic piece of a log: records that follow the `seq` given as `last`. */
export function writeFrame(
  name: string,
  revision: string,
  last: number,
  records: NewRecord[],
): Buffer {
  const entries = records.map((r): Entry => [r.kind, r.key, r.time, r.meta, r.data?.length ?? -1]);
  const table = Buffer.from(JSON.stringify([name, revision, last, ...entries] satisfies Table));
  const frame = Buffer.concat([
    Buffer.alloc(HEADER),
    table,
    ...records.flatMap(({ data }) => data ?? []),
  ]);
  MAGIC.copy(frame);
  frame.writeUInt32LE(frame.length - HEADER, 4);
  frame.writeUInt32LE(table.length, 8);
  frame.writeUInt32LE(crc32(frame.subarray(HEADER)), 12);
  frame.writeUInt32LE(crc32(frame.subarray(0, 16)), 16);
  return frame;
}

/** A whole log, with a frame for each record, so that later damage takes only one. */
export function writeLog(name: string, { records, revision, last }: Reading): Buffer {
  const frames = records.map((record) => writeFrame(name, revision, record.seq - 1, [record]));
  return Buffer.concat([...frames, writeFrame(name, revision, last, [])]);
}

function hasHeader(bytes: Buffer, at: number): boolean {
  return (
    at + HEADER <= bytes.length &&
    bytes.readUInt32LE(at) === MAGIC.readUInt32LE() &&
    bytes.readUInt32LE(at + 16) === crc32(bytes.subarray(at, at + 16))
  );
}

function readFrame(frame: Buffer, log: Log): void {
  let at = HEADER + frame.readUInt32LE(8);
  const [name, revision, last, ...entries] = JSON.parse(
    frame.toString('utf8', HEADER, at),
  ) as Table;
  const add = entries.map(([kind, key, time, meta, size]) => {
    if (size < 0) return { kind, key, time, meta, data: null };
    const data = frame.subarray(at, at + size);
    at += size;
    return { kind, key, time, meta, data };
  });
  log.records = applyChange(log.records, last, { add });
  Object.assign(log, { name, revision, last: last + add.length });
}

/** Where the first intact header after a position is, or the end if there is none. */
function nextHeader(bytes: Buffer, after: number): number {
  let at = bytes.indexOf(MAGIC, after + 1);
  while (at >= 0 && !hasHeader(bytes, at)) at = bytes.indexOf(MAGIC, at + 1);
  return at < 0 ? bytes.length : at;
}

/** Reads every intact frame, also those behind a broken one. */
export function readLog(bytes: Buffer): Log {
  const log: Log = { records: [], last: 0, revision: '', broken: [] };
  for (let at = 0, end: number; at < bytes.length; at = end) {
    if (hasHeader(bytes, at)) {
      end = at + HEADER + bytes.readUInt32LE(at + 4);
      const frame = bytes.subarray(at, end);
      if (end > bytes.length) log.broken.push({ kind: 'torn', bytes: frame });
      else if (crc32(frame.subarray(HEADER)) === frame.readUInt32LE(12)) readFrame(frame, log);
      else log.broken.push({ kind: 'corrupt', bytes: frame });
    } else {
      end = nextHeader(bytes, at);
      const kind = at + HEADER > bytes.length ? 'torn' : 'corrupt';
      log.broken.push({ kind, bytes: bytes.subarray(at, end) });
    }
  }
  return log;
}
