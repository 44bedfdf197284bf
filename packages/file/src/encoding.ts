import { isBytes, wrongType } from '@ydocs/base/internal';
import { decode, encodingWarnings, firstDifference } from './encoding/decode.js';
import { chooseEncoding, detect } from './encoding/detect.js';
import {
  characterAt,
  checkCharacters,
  checkSize,
  placeAfter,
  TextFileError,
  type TextWarning,
} from './encoding/errors.js';
import { describeMixture, restoreLineEnds, toLf } from './encoding/line-ends.js';
import { utf8, type Codec } from './encoding/unicode.js';

/** What the caller knows about a file that the file does not say. */
export interface ReadTextOptions {
  /** Such as `windows-1252`. It overrules a declaration in the text, but no byte-order mark. */
  encoding?: string;
}

/** How to spell a text on disk. */
export interface WriteTextOptions extends ReadTextOptions {
  /** The file that the text came from, whose line ends, byte-order mark and encoding are kept. */
  like?: Uint8Array | string;
}

/**
 * Decodes a file of up to 256 MiB, with LF for every line end and no byte-order mark.
 * Throws a `TextFileError` for anything that is not text; nothing is ever replaced.
 */
export function readText(
  data: Uint8Array | string,
  options: ReadTextOptions = {},
): { content: string; warnings: TextWarning[] } {
  checkData('data', data);
  const file = decode(data, options.encoding);
  const warnings = encodingWarnings(data, file);
  const mixture = describeMixture(file.text);
  if (mixture) {
    const message = `The file mixes line ends (${mixture}). Each line keeps its own.`;
    warnings.push({ path: '', code: 'mixed-line-ends', message });
  }
  return { content: toLf(file.text), warnings };
}

/**
 * Encodes a text as it declares, or else as UTF-8. With `like`, unedited text gives the same bytes
 * and an edit changes only its own lines. Throws a `TextFileError` for text the file cannot hold.
 */
export function writeText(
  content: string,
  options: WriteTextOptions = {},
): Uint8Array<ArrayBuffer> {
  if (typeof content !== 'string') throw new TypeError('content must be a string.');
  const { like, encoding } = options;
  if (like !== undefined) checkData('like', like);
  checkSize(content.length);
  checkCharacters(content);
  const old = like === undefined ? undefined : decode(like, encoding);
  const text = old ? restoreLineEnds(toLf(content), old.text) : content;

  if (old?.by === 'bom') return encode(`\uFEFF${text}`, old.codec);
  let { codec } = chooseEncoding(text, encoding);
  if (old && typeof like !== 'string') {
    // A file changes its encoding only when an edit changes its declaration.
    const declared = chooseEncoding(old.text, encoding).codec;
    if (old.by === 'guess' || declared.name === codec.name) codec = old.codec;
  }
  const bytes = encode(text, codec);
  const reread = detect(bytes, encoding);
  if (reread.by !== 'bom' && reread.codec.name === codec.name) return bytes;
  // These bytes would be taken for another encoding, or lose a leading U+FEFF, without a mark.
  return encode(`\uFEFF${text}`, codec.unicode ? codec : utf8);
}

function checkData(name: string, data: unknown): void {
  if (typeof data === 'string' || isBytes(data)) return;
  throw wrongType(name, 'a Uint8Array or a string', data);
}

function encode(text: string, codec: Codec): Uint8Array<ArrayBuffer> {
  const bytes = codec.encode(text);
  checkSize(bytes.length);
  if (codec.unicode || !bytes.includes(0)) return bytes;
  // The text has no NUL, so the zero byte stands for a character that the encoding lacks.
  const index = firstDifference(text, codec.decode(bytes))!;
  throw new TextFileError(
    'invalid-character',
    `${codec.name} has no ${characterAt(text, index)}. Remove it, or make the file UTF-8.`,
    placeAfter(text.slice(0, index)),
  );
}
