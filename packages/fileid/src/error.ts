/** Why an operation failed. `docs/file-ids.md` explains each. */
export type FileIdErrorCode = 'invalid' | 'outside' | 'closed' | 'format' | 'no-sqlite' | 'io';

/** What every operation on file ids rejects with. */
export class FileIdError extends Error {
  /** The name of this class. */
  override readonly name = 'FileIdError';

  /** Takes the kind of failure, and a message that names its place. */
  constructor(
    /** The kind of failure. */
    readonly code: FileIdErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function fileIdError(cause: unknown, place: string): FileIdError {
  if (cause instanceof FileIdError) return cause;
  const code = codeOf(cause) === 'SQLITE_NOTADB' ? 'format' : 'io';
  return new FileIdError(code, `${place}: ${(cause as Error).message}`, { cause });
}
