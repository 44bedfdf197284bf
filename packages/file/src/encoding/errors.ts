import { YdocsError, type Position } from '@ydocs/base';
import { positionAt } from '@ydocs/base/internal';

/** Why a text could not be read or written. */
export type TextFileErrorCode =
  'binary' | 'invalid-bytes' | 'invalid-character' | 'unsupported-encoding' | 'too-large';

/** Thrown for bytes that are not text, and for text that its file cannot hold. */
export class TextFileError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'TextFileError';
  /** A stable name for the cause. */
  declare readonly code: TextFileErrorCode;
  /** Where the fault is, from 1; undefined when it is the whole file's. */
  readonly line: number | undefined;
  /** The place in that line, from 1, in UTF-16 units. */
  readonly column: number | undefined;
  /** The fault's index in the bytes, when they were being read. */
  readonly offset: number | undefined;

  /** Starts the message with the place, if there is one. */
  constructor(
    code: TextFileErrorCode,
    message: string,
    place?: { line: number; column: number; offset?: number },
  ) {
    const byte = place?.offset === undefined ? '' : ` (byte ${place.offset})`;
    super(code, place ? `Line ${place.line}, column ${place.column}${byte}: ${message}` : message);
    this.line = place?.line;
    this.column = place?.column;
    this.offset = place?.offset;
  }
}

/** Something that the reader of a usable file should know. It has the shape of a schema issue. */
export interface TextWarning {
  /** Always empty: the JSON Pointer to the whole document. */
  path: string;
  /** A stable name for the kind of warning. */
  code: 'mixed-line-ends' | 'guessed-encoding' | 'unknown-encoding' | 'encoding-mismatch';
  /** The warning in a sentence, for people. */
  message: string;
}

/** The line and column of the character that follows `before`. */
export function placeAfter(before: string): Position {
  return positionAt(before, before.length);
}

/** The largest file, in bytes. */
export const MAX_BYTES = 256 * 2 ** 20;

/** Refuses a file of more than `MAX_BYTES`. */
export function checkSize(bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new TextFileError(
    'too-large',
    `The text takes at least ${bytes} bytes; the limit is 256 MiB.`,
  );
}

/** Names the character at an index, as in `U+20AC`. */
export function characterAt(text: string, index: number): string {
  return `U+${text.codePointAt(index)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Refuses a string that no text file holds: one with a NUL, or with half a surrogate pair. */
export function checkCharacters(text: string): void {
  if (!text.includes('\0') && text.isWellFormed()) return;
  const index = text.search(/[\0\p{Surrogate}]/u);
  const what = text[index] === '\0' ? 'marks binary data' : 'is half of a surrogate pair';
  throw new TextFileError(
    'invalid-character',
    `${characterAt(text, index)} ${what}, and cannot be in a text file.`,
    placeAfter(text.slice(0, index)),
  );
}
