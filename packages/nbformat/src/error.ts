import { JsonFileError, type JsonFileErrorCode, type Position } from '@ydocs/base';
import { FileError } from '@ydocs/base/internal';

/** Why a notebook could not be read or written. */
export type NotebookErrorCode = JsonFileErrorCode | 'not-a-notebook' | 'unsupported-version';

/** Thrown for a file that cannot be used, or content that cannot be written. */
export class NotebookError extends FileError {
  /** The name of this class. */
  override readonly name = 'NotebookError';
  /** The kind of fault. */
  declare readonly code: NotebookErrorCode;

  /** The position, if there is one, is added to the message. */
  constructor(
    code: NotebookErrorCode,
    message: string,
    position?: Position,
    options?: ErrorOptions,
  ) {
    super(code, message, position, options);
  }
}

/** Runs work on a JSON file, and reports that file's fault as a notebook's. */
export function asNotebookError<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof JsonFileError)) throw cause;
    throw new NotebookError(cause.code, cause.reason, cause.position, { cause });
  }
}
