import { YdocsError } from '@ydocs/base';

/** What went wrong with a document type. */
export type RegistryErrorCode =
  'clash' | 'invalid-type' | 'invalid-manifest' | 'load-failed' | 'not-loaded' | 'unknown-type';

/** Thrown for a type that cannot be added or used, and listed in `problems` for a plug-in. */
export class RegistryError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'RegistryError';
  /** The kind of fault. */
  declare readonly code: RegistryErrorCode;
  /** The package, or other owner, whose type is at fault. */
  readonly owner: string | undefined;

  /** Starts the message with the owner, if there is one. */
  constructor(
    code: RegistryErrorCode,
    message: string,
    { owner, ...options }: { owner?: string; cause?: unknown } = {},
  ) {
    super(code, owner === undefined ? message : `${owner}: ${message}`, options);
    this.owner = owner;
  }
}
