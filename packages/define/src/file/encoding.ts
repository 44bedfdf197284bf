import { wrongType } from '@ydocs/core/internal';
import { DocumentFileError } from '../errors.js';

const MAX_BYTES = 64 * 2 ** 20;

/** How a file's text is stored. */
export interface Encoding {
  charset: 'utf-8' | 'utf-16le' | 'utf-16be';
  bom: boolean;
}

function checkSize({ length }: Uint8Array): void {
  if (length > MAX_BYTES)
    throw new DocumentFileError('too-large', 'The file is larger than the limit of 64 MiB');
}

/** A JSON file's text, without its byte-order mark. */
export function decode(data: Uint8Array | string): Encoding & { text: string } {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  if (!ArrayBuffer.isView(bytes)) throw wrongType('data', 'a Uint8Array or a string', data);
  checkSize(bytes);
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    throw new DocumentFileError(
      'encoding',
      'The file is UTF-32 or binary, not JSON in UTF-8 or UTF-16',
    );
  }
  // JSON begins with an ASCII character, so UTF-16 without a mark has a zero byte there.
  const charset =
    a === 0 || (a === 0xfe && b === 0xff)
      ? 'utf-16be'
      : b === 0 || (a === 0xff && b === 0xfe)
        ? 'utf-16le'
        : 'utf-8';
  const text = new TextDecoder(charset, { ignoreBOM: true }).decode(bytes);
  if (text.includes('\ufffd')) {
    const again = toBytes(text, charset);
    const at = bytes.findIndex((byte, i) => byte !== again[i]);
    if (at >= 0 || again.length !== bytes.length) {
      const before = new TextDecoder(charset).decode(bytes.subarray(0, at), { stream: true });
      throw new DocumentFileError(
        'encoding',
        `The file is not valid ${charset.toUpperCase()}; save it as UTF-8`,
        { before },
      );
    }
  }
  const bom = text.startsWith('\ufeff');
  return { charset, bom, text: bom ? text.slice(1) : text };
}

export function encode(text: string, { charset, bom }: Encoding): Uint8Array {
  const bytes = toBytes(bom ? `\ufeff${text}` : text, charset);
  checkSize(bytes);
  return bytes;
}

function toBytes(text: string, charset: Encoding['charset']): Uint8Array {
  if (charset === 'utf-8') return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length * 2);
  const low = charset === 'utf-16le' ? 0 : 1;
  for (let i = 0; i < text.length; i++) {
    bytes[2 * i + low] = text.charCodeAt(i);
    bytes[2 * i + 1 - low] = text.charCodeAt(i) >> 8;
  }
  return bytes;
}
