import { FileError } from '../errors.js';
import type { Position } from '../position.js';

/** Why a file could not be read as JSON, or a value not be written as JSON. */
export type JsonFileErrorCode =
  | 'empty'
  | 'encoding'
  | 'syntax'
  | 'merge-conflict'
  | 'git-lfs'
  | 'html'
  | 'too-large'
  | 'too-deep';

/**
 * A fault that any JSON file can have. It is the `cause` of the error that the reader of a notebook,
 * of a custom type or of a sidecar throws, and has the same code for the same fault in all of them.
 */
export class JsonFileError extends FileError {
  /** The name of this class. */
  override readonly name = 'JsonFileError';
  /** The kind of fault. */
  declare readonly code: JsonFileErrorCode;
  /** The message without the position. */
  readonly reason: string;
  /** The line and the column together. */
  readonly position: Position | undefined;

  /** Made by the library. */
  constructor(code: JsonFileErrorCode, reason: string, position?: Position) {
    super(code, reason, position);
    this.reason = reason;
    this.position = position;
  }
}
