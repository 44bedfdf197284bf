import { YdocsError } from '@ydocs/base';
import { codeOf, messageOf } from '@ydocs/base/internal';

/** Why an operation failed. `docs/errors.md` says what to do about each. */
export type StoreErrorCode =
  | 'invalid'
  | 'not-found'
  | 'closed'
  | 'full'
  | 'busy'
  | 'damaged'
  | 'format'
  | 'no-sqlite'
  | 'unreachable'
  | 'io';

/** What every operation of a store rejects with. */
export class StoreError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'StoreError';
  /** The kind of failure. */
  declare readonly code: StoreErrorCode;

  /** Takes the kind of failure, and a message that names its place. */
  constructor(code: StoreErrorCode, message: string, options?: ErrorOptions) {
    super(code, message, options);
  }
}

const CODES: [RegExp, StoreErrorCode][] = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/, 'full'],
  [/^SQLITE_(BUSY|LOCKED)/, 'busy'],
  [/^SQLITE_CORRUPT/, 'damaged'],
  [/^SQLITE_NOTADB/, 'format'],
  [/^unreachable$/, 'unreachable'],
];

/** Gives a failure of the system or of SQLite its code and place. */
export function storeError(
  cause: unknown,
  place: string,
  fallback: StoreErrorCode = 'io',
): StoreError {
  if (cause instanceof StoreError) return cause;
  if (cause instanceof YdocsError && (cause.code === 'no-sqlite' || cause.code === 'format')) {
    return new StoreError(cause.code, cause.message, { cause: cause.cause });
  }
  const code = CODES.find(([pattern]) => pattern.test(codeOf(cause)))?.[1] ?? fallback;
  return new StoreError(code, `${place}: ${messageOf(cause)}`, { cause });
}

/** For `catch`: an error loses its class on the way from a worker thread. */
export function fromThread(error: Error): never {
  if (error.name !== 'StoreError') throw error;
  throw new StoreError(codeOf(error) as StoreErrorCode, error.message);
}

export function newerFormat(place: string, found: number, known: number): StoreError {
  return new StoreError(
    'format',
    `${place} has format version ${found}, and this release reads version ${known}`,
  );
}
