import { checkSize, MAX_BYTES } from './errors.js';

/** One encoding. Neither direction throws on bad data: callers compare a round trip. */
export interface Codec {
  /** The name to show to people. */
  name: string;
  /** The bytes in a code unit. */
  unit: 1 | 2 | 4;
  /** True if it holds every character. */
  unicode: boolean;
  /** Gives U+FFFD for invalid bytes, and keeps a byte-order mark. */
  decode(bytes: Uint8Array): string;
  /** Gives a zero byte for a character that the encoding lacks. */
  encode(text: string): Uint8Array<ArrayBuffer>;
}

const CHUNK = 2 ** 20;

/** Decodes with the platform's tables. */
export function decodeAs(label: string, bytes: Uint8Array): string {
  // Streaming also avoids a shortcut in some Node versions that reads windows-1252 as Latin-1.
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) {
    text += decoder.decode(bytes.subarray(i, i + CHUNK), { stream: true });
  }
  return text + decoder.decode();
}

/** The encoding of a file that marks none. */
export const utf8: Codec = {
  name: 'UTF-8',
  unit: 1,
  unicode: true,
  decode: (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes),
  encode: (text) => new TextEncoder().encode(text),
};

/** UTF-16 in either byte order. */
export function utf16(littleEndian: boolean): Codec {
  const name = littleEndian ? 'UTF-16LE' : 'UTF-16BE';
  return {
    name,
    unit: 2,
    unicode: true,
    decode: (bytes) => decodeAs(name, bytes),
    encode(text) {
      const view = new DataView(new ArrayBuffer(text.length * 2));
      for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
      return new Uint8Array(view.buffer);
    },
  };
}

/** UTF-32 in either byte order, which `TextDecoder` lacks. */
export function utf32(littleEndian: boolean): Codec {
  return {
    name: littleEndian ? 'UTF-32LE' : 'UTF-32BE',
    unit: 4,
    unicode: true,
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const points: number[] = [];
      let text = '';
      for (let i = 0; i < bytes.length; i += 4) {
        const point = i + 4 <= bytes.length ? view.getUint32(i, littleEndian) : Infinity;
        points.push(point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff) ? 0xfffd : point);
        if (points.length === 4096) text += String.fromCodePoint(...points.splice(0));
      }
      return text + String.fromCodePoint(...points);
    },
    encode(text) {
      const view = new DataView(new ArrayBuffer(text.length * 4));
      let size = 0;
      for (let i = 0; i < text.length; i++) {
        const point = text.codePointAt(i)!;
        view.setUint32(size, point, littleEndian);
        size += 4;
        if (point > 0xffff) i++;
      }
      return new Uint8Array(view.buffer.slice(0, size));
    },
  };
}

/** Refuses a string whose UTF-8 is over the limit, encoding it only if its length leaves doubt. */
export function checkUtf8Size(text: string): void {
  checkSize(text.length);
  if (text.length * 3 > MAX_BYTES) checkSize(utf8.encode(text).length);
}
