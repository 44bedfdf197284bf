/** Why an operation failed. `docs/history.md` says what to do about each. */
export type StoreErrorCode =
  'invalid' | 'not-found' | 'closed' | 'full' | 'busy' | 'damaged' | 'format' | 'no-sqlite' | 'io';

/** What every operation of a store rejects with. */
export class StoreError extends Error {
  /** The name of this class. */
  override readonly name = 'StoreError';

  /** Takes the kind of failure, and a message that names its place. */
  constructor(
    /** The kind of failure. */
    readonly code: StoreErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

const CODES: [RegExp, StoreErrorCode][] = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/, 'full'],
  [/^SQLITE_(BUSY|LOCKED)/, 'busy'],
  [/^SQLITE_CORRUPT/, 'damaged'],
  [/^SQLITE_NOTADB/, 'format'],
];

/** Gives a failure of the system or of SQLite its code and place. */
export function storeError(
  cause: unknown,
  place: string,
  fallback: StoreErrorCode = 'io',
): StoreError {
  if (cause instanceof StoreError) return cause;
  const code = CODES.find(([pattern]) => pattern.test(codeOf(cause)))?.[1] ?? fallback;
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new StoreError(code, `${place}: ${reason}`, { cause });
}

export function newerFormat(place: string, found: number, known: number): StoreError {
  return new StoreError(
    'format',
    `${place} has format version ${found}, and this release reads version ${known}`,
  );
}
