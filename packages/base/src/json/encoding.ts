import { positionAt } from '../position.js';
import { wrongType } from '../values.js';
import { JsonFileError } from './error.js';
import { MAX_BYTES } from './limits.js';

/** How a file's text is stored. */
export interface Encoding {
  /** The label that `TextDecoder` knows. */
  charset: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** Whether a byte-order mark comes first. */
  bom: boolean;
}

const FOREIGN: [start: number[], name: string][] = [
  [[0xff, 0xfe, 0, 0], 'UTF-32 text'],
  [[0, 0, 0xfe, 0xff], 'UTF-32 text'],
  [[0x7b, 0, 0, 0], 'UTF-32 text'],
  [[0, 0, 0, 0x7b], 'UTF-32 text'],
  [[0x1f, 0x8b], 'a gzip archive'],
  [[0x50, 0x4b, 3, 4], 'a zip archive'],
  [[0x25, 0x50, 0x44, 0x46], 'a PDF document'],
];

export const UTF8: Encoding = { charset: 'utf-8', bom: false };

const MARKS: Record<Encoding['charset'], number[]> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

/** Throws if a file of this many bytes is over the limit. */
export function checkSize(bytes: number, maxBytes = MAX_BYTES): void {
  if (bytes <= maxBytes) return;
  const reason = `The file is larger than the limit of ${maxBytes / 2 ** 20} MiB`;
  throw new JsonFileError('too-large', reason);
}

/** A file's text, without its byte-order mark. Bytes that are not text are refused. */
export function decodeJson(
  data: Uint8Array | string,
  maxBytes?: number,
): { text: string; encoding: Encoding } {
  if (typeof data !== 'string' && !ArrayBuffer.isView(data)) {
    throw wrongType('data', 'a Uint8Array or a string', data);
  }
  checkSize(data.length, maxBytes);
  if (typeof data === 'string') {
    const bom = data.startsWith('\ufeff');
    return { text: bom ? data.slice(1) : data, encoding: { charset: 'utf-8', bom } };
  }
  const foreign = FOREIGN.find(([start]) => startsWith(data, start));
  if (foreign)
    throw new JsonFileError('encoding', `The file is ${foreign[1]}, not JSON in UTF-8 or UTF-16`);

  const charset = charsetOf(data);
  const bom = startsWith(data, MARKS[charset]);
  const body = bom ? data.subarray(MARKS[charset].length) : data;
  try {
    return { text: decodeAs(charset, body, true), encoding: { charset, bom } };
  } catch {
    throw undecodable(body, charset);
  }
}

function startsWith(data: Uint8Array, bytes: number[]): boolean {
  return bytes.every((byte, index) => data[index] === byte);
}

/** JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a mark. */
function charsetOf(data: Uint8Array): Encoding['charset'] {
  if (startsWith(data, MARKS['utf-16be']) || data[0] === 0) return 'utf-16be';
  if (startsWith(data, MARKS['utf-16le']) || data[1] === 0) return 'utf-16le';
  return 'utf-8';
}

function decodeAs(charset: Encoding['charset'], bytes: Uint8Array, fatal: boolean): string {
  const decoder = new TextDecoder(charset, { fatal, ignoreBOM: true });
  if (charset === 'utf-8') return decoder.decode(bytes);
  // Node cannot decode the largest UTF-16 files in one piece.
  const step = 2 ** 24;
  let text = '';
  for (let at = 0; at < bytes.length; at += step)
    text += decoder.decode(bytes.subarray(at, at + step), { stream: true });
  return text + decoder.decode();
}

function undecodable(bytes: Uint8Array, charset: Encoding['charset']): JsonFileError {
  // The first fault is where a lossy round trip first differs.
  const again = toBytes(decodeAs(charset, bytes, false), charset);
  let at = 0;
  while (at < bytes.length && bytes[at] === again[at]) at++;
  const before = new TextDecoder(charset, { ignoreBOM: true }).decode(bytes.subarray(0, at), {
    stream: true,
  });
  const message = `The file is not valid ${charset.toUpperCase()}; if it uses a legacy code page, save it as UTF-8`;
  return new JsonFileError('encoding', message, positionAt(before, before.length));
}

/** The bytes of a JSON text. */
export function encodeJson(
  json: string,
  { charset, bom }: Encoding,
  maxBytes?: number,
): Uint8Array {
  // A lone surrogate has no encoding, but JSON can spell it.
  const text = json.isWellFormed() ? json : json.replace(/\p{Surrogate}/gu, escapeUnit);
  const bytes = toBytes(bom ? `\ufeff${text}` : text, charset);
  checkSize(bytes.length, maxBytes);
  return bytes;
}

/** The `\u` escape of one UTF-16 code unit. */
export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function toBytes(text: string, charset: Encoding['charset']): Uint8Array {
  if (charset === 'utf-8') return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++)
    view.setUint16(at * 2, text.charCodeAt(at), charset === 'utf-16le');
  return new Uint8Array(view.buffer);
}
