import { detect, startsWith, type Detected } from './detect.js';
import {
  checkCharacters,
  checkSize,
  placeAfter,
  TextFileError,
  type TextWarning,
} from './errors.js';
import { checkUtf8Size, utf8, type Codec } from './unicode.js';

/** A file as characters, with its own line ends and without its byte-order mark. */
export interface Decoded extends Detected {
  text: string;
}

/** Formats that get mistaken for text, by their first bytes. */
const signatures = [
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF8', 'a GIF image'],
  ['%PDF-', 'a PDF document'],
  ['PK\x03\x04', 'a ZIP archive, such as an Office document'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\x7fELF', 'a program'],
  ['SQLite format 3', 'an SQLite database'],
];

/** The first index at which two sequences differ, if they do. */
export function firstDifference(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number | undefined {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return i;
  return a.length === b.length ? undefined : length;
}

/** The first byte that would not be written back as it is, or is a NUL, if there is one. */
function findFault(bytes: Uint8Array, text: string, codec: Codec): number | undefined {
  const nul = text.indexOf('\0');
  if (nul < 0 && codec.unicode && !text.includes('\uFFFD')) return undefined;
  return firstDifference(bytes, codec.encode(nul < 0 ? text : text.slice(0, nul)));
}

function refusal(bytes: Uint8Array, fault: number, found: Detected, text: string): TextFileError {
  const { codec, by, unknown } = found;
  // The difference may show only in the middle of a character.
  let before = codec.decode(bytes.subarray(0, fault - (fault % codec.unit)));
  if (!startsWith(bytes, codec.encode(before))) before = before.slice(0, -1);
  const offset = codec.encode(before).length;
  const place = { ...placeAfter(before.slice(by === 'bom' ? 1 : 0)), offset };

  const head = String.fromCharCode(...bytes.subarray(0, 16));
  const format = signatures.find(([signature]) => head.startsWith(signature))?.[1];
  if (format) return new TextFileError('binary', `this is ${format}, not text.`, place);
  if (text[before.length] === '\0') {
    const hint = by === 'default' ? ' If it is UTF-16, save it with a byte-order mark.' : '';
    return new TextFileError('binary', `a NUL marks this as binary data, not text.${hint}`, place);
  }
  if (unknown) {
    const message = `the file is not UTF-8, and "${unknown}", which it declares, is not supported.`;
    return new TextFileError('unsupported-encoding', message, place);
  }
  if (text[before.length] !== '\uFFFD') {
    const message = `this ${codec.name} character cannot be written back. Save the file as UTF-8.`;
    return new TextFileError('unsupported-encoding', message, place);
  }
  const hex = [...bytes.subarray(offset, offset + codec.unit)]
    .map((byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`)
    .join(' ');
  const fix =
    by === 'bom'
      ? 'The file is cut short, damaged, or mixes encodings.'
      : 'Save the file as UTF-8, or name its encoding, such as windows-1252.';
  return new TextFileError(
    'invalid-bytes',
    `${hex} is not valid ${codec.name} here. ${fix}`,
    place,
  );
}

/** Decodes a file exactly, or throws: encoding the result gives the same bytes. */
export function decode(data: Uint8Array | string, option: string | undefined): Decoded {
  if (typeof data === 'string') {
    checkUtf8Size(data);
    const bom = data.startsWith('\uFEFF');
    const text = bom ? data.slice(1) : data;
    checkCharacters(text);
    return { text, codec: utf8, by: bom ? 'bom' : 'default' };
  }
  checkSize(data.length);
  const found = detect(data, option);
  // What follows a NUL need not be decoded to refuse the file.
  const nul = found.codec.unit === 1 ? data.indexOf(0) : -1;
  const text = found.codec.decode(nul < 0 ? data : data.subarray(0, nul + 1));
  const fault = findFault(data, text, found.codec);
  if (fault !== undefined) throw refusal(data, fault, found, text);
  return { ...found, text: found.by === 'bom' ? text.slice(1) : text };
}

/** The doubts about how a file was decoded. */
export function encodingWarnings(data: Uint8Array | string, file: Decoded): TextWarning[] {
  const { name, unicode } = file.codec;
  if (file.by === 'guess') {
    const message = `The file has no byte-order mark. It looks like ${name}, and was read so.`;
    return [{ path: '', code: 'guessed-encoding', message }];
  }
  if (file.unknown) {
    const message = `The file declares the unsupported encoding "${file.unknown}". It was read as UTF-8.`;
    return [{ path: '', code: 'unknown-encoding', message }];
  }
  if (!unicode && typeof data !== 'string') {
    const asUtf8 = utf8.decode(data);
    if (asUtf8.length < data.length && !asUtf8.includes('\uFFFD')) {
      const message = `The file was read as ${name}, but looks like UTF-8.`;
      return [{ path: '', code: 'encoding-mismatch', message }];
    }
  }
  return [];
}
