import { YdocsError } from '@ydocs/base';

/** Why a call failed. `docs/errors.md` explains each. */
export type ClientErrorCode =
  | 'forbidden'
  | 'not-found'
  | 'wrong-model'
  | 'unreadable'
  | 'unreachable'
  | 'read-only'
  | 'save-failed'
  | 'outdated'
  | 'closed';

/** What `connect` and a session's calls reject with. */
export class ClientError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'ClientError';
  /** The kind of failure. */
  declare readonly code: ClientErrorCode;

  /** Takes the kind of failure, and a message that names its place. */
  constructor(code: ClientErrorCode, message: string, options?: ErrorOptions) {
    super(code, message, options);
  }
}
