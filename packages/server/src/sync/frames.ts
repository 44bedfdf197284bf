import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from 'y-protocols/sync';

const SYNC = 0;
const AWARENESS = 1;
const RAW = 2;
const STEPS = { step1: messageYjsSyncStep1, step2: messageYjsSyncStep2, update: messageYjsUpdate };
type Step = keyof typeof STEPS;
const STEP_NAMES = new Map<number, Step>(
  Object.entries(STEPS).map(([name, code]) => [code, name as Step]),
);

/** One client's awareness, with its state still as JSON. */
export interface AwarenessEntry {
  client: number;
  clock: number;
  json: string;
}

export type Frame =
  | { kind: Step; data: Uint8Array }
  | { kind: 'awareness'; entries: AwarenessEntry[] }
  | { kind: 'save' | 'ack'; id: number }
  | { kind: 'other' };

/** A copy: lib0 would read past the end of a view, into other sockets' data. */
function readBytes(decoder: decoding.Decoder): Uint8Array {
  const length = decoding.readVarUint(decoder);
  if (!(length <= decoder.arr.length - decoder.pos)) throw new RangeError('The frame is cut short');
  return new Uint8Array(decoding.readUint8Array(decoder, length));
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function readAwareness(decoder: decoding.Decoder): AwarenessEntry[] {
  const entries: AwarenessEntry[] = [];
  for (let count = decoding.readVarUint(decoder); count > 0; count--) {
    const client = decoding.readVarUint(decoder);
    const clock = decoding.readVarUint(decoder);
    if (!Number.isSafeInteger(client + clock)) throw new RangeError('A number is out of range');
    entries.push({ client, clock, json: utf8.decode(readBytes(decoder)) });
  }
  return entries;
}

/** Throws if the message is malformed. */
export function readFrame(message: Uint8Array): Frame {
  const decoder = decoding.createDecoder(message);
  switch (decoding.readVarUint(decoder)) {
    case SYNC: {
      const kind = STEP_NAMES.get(decoding.readVarUint(decoder));
      if (!kind) throw new RangeError('The sync step is unknown');
      return { kind, data: readBytes(decoder) };
    }
    case AWARENESS:
      return {
        kind: 'awareness',
        entries: readAwareness(decoding.createDecoder(readBytes(decoder))),
      };
    case RAW: {
      const kind = utf8.decode(readBytes(decoder));
      if (kind !== 'save' && kind !== 'ack') return { kind: 'other' };
      return { kind, id: decoding.readVarUint(decoder) };
    }
    default:
      return { kind: 'other' };
  }
}

function frame(head: number[], data: Uint8Array): Buffer {
  let size = data.length;
  for (; size > 127; size >>>= 7) head.push((size & 127) | 128);
  head.push(size);
  const bytes = Buffer.allocUnsafe(head.length + data.length);
  bytes.set(head);
  bytes.set(data, head.length);
  return bytes;
}

export function syncFrame(step: Step, data: Uint8Array): Buffer {
  return frame([SYNC, STEPS[step]], data);
}

export function awarenessFrame(entries: AwarenessEntry[]): Buffer {
  const encoder = encoding.createEncoder();
  encoding.writeVarUint(encoder, entries.length);
  for (const { client, clock, json } of entries) {
    encoding.writeVarUint(encoder, client);
    encoding.writeVarUint(encoder, clock);
    encoding.writeVarString(encoder, json);
  }
  return frame([AWARENESS], encoding.toUint8Array(encoder));
}

export function jsonFrame(value: object): Buffer {
  return frame([RAW], Buffer.from(JSON.stringify(value)));
}
