import type { Position } from './position.js';

/** What every error class of ydocs derives from. Test `code`: messages are for people, and may change. */
export class YdocsError extends Error {
  /** The name of the class, for telling it from others without `instanceof`. */
  override readonly name: string = 'YdocsError';
  /** A stable name for the kind of fault. Each class lists its own. */
  readonly code: string;

  /** Takes the kind of fault, and a message that names its place. */
  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A fault in a file, with its place if it has one. */
export abstract class FileError extends YdocsError {
  /** Counted from 1; undefined if the fault has no one place in the file. */
  readonly line: number | undefined;
  /** Counted from 1 in UTF-16 code units; set whenever `line` is. */
  readonly column: number | undefined;

  /** The position, if there is one, is added to the message. */
  constructor(code: string, message: string, position?: Position, options?: ErrorOptions) {
    const place = position ? ` (line ${position.line}, column ${position.column})` : '';
    super(code, message + place, options);
    this.line = position?.line;
    this.column = position?.column;
  }
}
