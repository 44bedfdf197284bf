import { YdocsError } from '@ydocs/base';
import { codeOf, messageOf } from '@ydocs/base/internal';

/** Why an operation failed. `docs/errors.md` explains each. */
export type FileIdErrorCode =
  'invalid' | 'outside' | 'closed' | 'format' | 'no-sqlite' | 'unreachable' | 'io';

/** What every operation on file ids rejects with. */
export class FileIdError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'FileIdError';
  /** The kind of failure. */
  declare readonly code: FileIdErrorCode;

  /** Takes the kind of failure, and a message that names its place. */
  constructor(code: FileIdErrorCode, message: string, options?: ErrorOptions) {
    super(code, message, options);
  }
}

export function fileIdError(cause: unknown, place: string): FileIdError {
  if (cause instanceof FileIdError) return cause;
  if (cause instanceof YdocsError && ['no-sqlite', 'format', 'unreachable'].includes(cause.code)) {
    return new FileIdError(cause.code as FileIdErrorCode, cause.message, { cause: cause.cause });
  }
  const code = codeOf(cause) === 'SQLITE_NOTADB' ? 'format' : 'io';
  return new FileIdError(code, `${place}: ${messageOf(cause)}`, { cause });
}
