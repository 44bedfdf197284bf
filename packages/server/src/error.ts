/** Why the server refused or failed. */
export type ServerErrorCode =
  | 'invalid'
  | 'forbidden'
  | 'not-found'
  | 'unreadable'
  | 'save-failed'
  | 'store-failed'
  | 'limit'
  | 'locked'
  | 'listen'
  | 'closed';

/** What the server's calls reject with. */
export class ServerError extends Error {
  /** For telling it from other errors without `instanceof`. */
  override readonly name = 'ServerError';

  constructor(
    /** The kind of fault. */
    readonly code: ServerErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function codeOf(error: unknown): unknown {
  return (Object(error) as { code?: unknown }).code;
}

/** Of a system error only the description, since the rest shows where the root is. */
export function messageOf(error: unknown): string {
  const { message = error, syscall } = Object(error) as { message?: unknown; syscall?: string };
  return (syscall && /^\w+: ([^,]+)/.exec(String(message))?.[1]) || String(message);
}

export function notFound(path: string): ServerError {
  return new ServerError('not-found', `There is no file ${JSON.stringify(path)}`);
}
