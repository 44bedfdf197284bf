// Describes a file by the parts that it shares with an earlier one.
//
// A delta is a series of steps: some bytes of its own, then an offset and a length in the earlier file.
// To find the shared parts, both files are cut wherever the last few bytes hash to a certain pattern.
// Such cuts move with the content, so an insertion changes only the chunk that it falls in.
import { crc32 } from 'node:zlib';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';

const MIN_CHUNK = 128;
const MAX_CHUNK = 8192;
/** One place in 512 is a cut. */
const CUT_SHIFT = 23;
const BLOCK = 4096;

const NOISE = Uint32Array.from({ length: 256 }, (_, byte) => crc32(Uint8Array.of(byte)));

const isEqual = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** Calls back with the start and the end of each chunk. */
function forEachChunk(bytes: Uint8Array, visit: (start: number, end: number) => void): void {
  for (let start = 0; start < bytes.length;) {
    const limit = Math.min(bytes.length, start + MAX_CHUNK);
    let end = Math.min(limit, start + MIN_CHUNK - 32);
    let hash = 0;
    while (end < limit) {
      hash = (hash << 1) + NOISE[bytes[end++]];
      if (hash >>> CUT_SHIFT === 0 && end - start >= MIN_CHUNK) break;
    }
    visit(start, end);
    start = end;
  }
}

/** The lengths of the start and the end that two files share, in whole blocks. */
function sharedEnds(a: Uint8Array, b: Uint8Array): [head: number, tail: number] {
  const room = Math.min(a.length, b.length);
  const isShared = (inA: number, inB: number): boolean =>
    isEqual(a.subarray(inA, inA + BLOCK), b.subarray(inB, inB + BLOCK));
  let head = 0;
  while (head + BLOCK <= room && isShared(head, head)) head += BLOCK;
  let tail = 0;
  while (head + tail + BLOCK <= room && isShared(a.length - tail - BLOCK, b.length - tail - BLOCK))
    tail += BLOCK;
  return [head, tail];
}

/** A part of the new file, and where the old one has it. */
interface Copy {
  start: number;
  from: number;
  length: number;
}

function copiesOf(old: Uint8Array, fresh: Uint8Array): Copy[] {
  const [head, tail] = sharedEnds(old, fresh);
  const [before, after] = [old, fresh].map((bytes) => bytes.subarray(head, bytes.length - tail));
  const offsets = new Map<number, number>();
  forEachChunk(before, (start, end) =>
    offsets.set(crc32(before.subarray(start, end)), head + start),
  );
  const copies: Copy[] = [{ start: 0, from: 0, length: head }];
  forEachChunk(after, (start, end) => {
    const chunk = after.subarray(start, end);
    const isAt = (from: number): boolean => isEqual(chunk, old.subarray(from, from + chunk.length));
    const last = copies.at(-1)!;
    if (last.start + last.length === head + start && isAt(last.from + last.length)) {
      last.length += chunk.length;
      return;
    }
    const from = offsets.get(crc32(chunk));
    if (from !== undefined && isAt(from))
      copies.push({ start: head + start, from, length: chunk.length });
  });
  return [...copies, { start: fresh.length - tail, from: old.length - tail, length: tail }];
}

export function makeDelta(old: Uint8Array, fresh: Uint8Array): Uint8Array {
  const encoder = encoding.createEncoder();
  let done = 0;
  for (const { start, from, length } of copiesOf(old, fresh)) {
    encoding.writeVarUint8Array(encoder, fresh.subarray(done, start));
    encoding.writeVarUint(encoder, from);
    encoding.writeVarUint(encoder, length);
    done = start + length;
  }
  return encoding.toUint8Array(encoder);
}

export function applyDelta(old: Uint8Array, delta: Uint8Array): Uint8Array {
  const decoder = decoding.createDecoder(delta);
  const parts: Uint8Array[] = [];
  while (decoding.hasContent(decoder)) {
    parts.push(decoding.readVarUint8Array(decoder));
    const from = decoding.readVarUint(decoder);
    parts.push(old.subarray(from, from + decoding.readVarUint(decoder)));
  }
  return Buffer.concat(parts);
}
