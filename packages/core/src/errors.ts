import { YdocsError } from '@ydocs/base';

/** Thrown by `initialize` on a document that already has other content. */
export class LineageError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'LineageError';
  /** The kind of fault. */
  declare readonly code: 'other-content';

  /** Takes what `Error` takes. */
  constructor(message = '', options?: ErrorOptions) {
    super('other-content', message, options);
  }
}
