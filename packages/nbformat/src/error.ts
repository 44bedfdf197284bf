import type { Position } from './position.js';

/** Why a notebook could not be read or written. */
export type NotebookErrorCode =
  | 'empty'
  | 'encoding'
  | 'syntax'
  | 'merge-conflict'
  | 'git-lfs'
  | 'html'
  | 'not-a-notebook'
  | 'unsupported-version'
  | 'too-large'
  | 'too-deep';

/** Thrown for a file that cannot be used, or content that cannot be written. */
export class NotebookError extends Error {
  /** The name of this class. */
  override readonly name = 'NotebookError';
  /** The kind of fault. */
  readonly code: NotebookErrorCode;
  /** Counted from 1; undefined if the fault has no one place in a file. */
  readonly line: number | undefined;
  /** Counted from 1 in UTF-16 code units; set whenever `line` is. */
  readonly column: number | undefined;

  /** The position, if there is one, is added to the message. */
  constructor(code: NotebookErrorCode, message: string, position?: Position) {
    super(position ? `${message} (line ${position.line}, column ${position.column})` : message);
    this.code = code;
    this.line = position?.line;
    this.column = position?.column;
  }
}
