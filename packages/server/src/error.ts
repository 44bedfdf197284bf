import { YdocsError } from '@ydocs/base';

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
export class ServerError extends YdocsError {
  /** For telling it from other errors without `instanceof`. */
  override readonly name = 'ServerError';
  /** The kind of fault. */
  declare readonly code: ServerErrorCode;

  /** Takes the kind of failure, and a message that names its place. */
  constructor(code: ServerErrorCode, message: string, options?: ErrorOptions) {
    super(code, message, options);
  }
}

export function notFound(path: string): ServerError {
  return new ServerError('not-found', `There is no file ${JSON.stringify(path)}`);
}
