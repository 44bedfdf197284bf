import { YdocsError } from '@ydocs/base';

/** Why a call failed. `docs/errors.md` explains each. */
export type PostgresErrorCode =
  'invalid' | 'no-pg' | 'refused' | 'unreachable' | 'format' | 'in-use' | 'fenced' | 'failed';

/** A failure of the database. It names the host and the database, and never holds a password. */
export class PostgresError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'PostgresError';
  /** The kind of failure. */
  declare readonly code: PostgresErrorCode;

  /** Takes the kind of failure, and a message that names its place. */
  constructor(code: PostgresErrorCode, message: string) {
    super(code, message);
  }
}
