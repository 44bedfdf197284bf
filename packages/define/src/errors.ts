import { JsonFileError, YdocsError, type JsonFileErrorCode, type Position } from '@ydocs/base';
import { FileError, positionAt } from '@ydocs/base/internal';
import type { Issue } from '@ydocs/schema';

/** Thrown by `defineDocumentType` for a definition that it cannot use. */
export class DefinitionError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'DefinitionError';
  /** The kind of fault. */
  declare readonly code: 'invalid-definition';

  /** Takes what `Error` takes. */
  constructor(message = '', options?: ErrorOptions) {
    super('invalid-definition', message, options);
  }
}

/** Thrown by an edit that would break the schema. The document has not changed. */
export class ValidationError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'ValidationError';
  /** The kind of fault. */
  declare readonly code: 'invalid';
  /** The faults, with paths from the top of the document. */
  readonly issues: Issue[];

  /** The message names the first fault. */
  constructor(issues: Issue[]) {
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    super('invalid', `${issues[0].path || 'content'}: ${issues[0].message}${more}`);
    this.issues = issues;
  }
}

/** Thrown for a file that cannot be opened. */
export class DocumentFileError extends FileError {
  /** The name of this class. */
  override readonly name = 'DocumentFileError';
  /** The kind of fault. */
  declare readonly code:
    'encoding' | 'syntax' | 'too-large' | 'too-deep' | 'unsupported-version' | 'migration';

  /** The fault's `position`, or the file's text `before` it, is added to the message. */
  constructor(
    code: DocumentFileError['code'],
    message: string,
    {
      before,
      position,
      ...options
    }: { before?: string; position?: Position; cause?: unknown } = {},
  ) {
    const place = before === undefined ? position : positionAt(before, before.length);
    super(code, message, place, options);
  }
}

const CODES: Record<JsonFileErrorCode, DocumentFileError['code']> = {
  empty: 'syntax',
  encoding: 'encoding',
  syntax: 'syntax',
  'merge-conflict': 'syntax',
  'git-lfs': 'syntax',
  html: 'syntax',
  'too-large': 'too-large',
  'too-deep': 'too-deep',
};

/** Runs work on a JSON file, and reports that file's fault as a document's. */
export function asDocumentFileError<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof JsonFileError)) throw cause;
    const { code, reason, position } = cause;
    throw new DocumentFileError(CODES[code], reason, { position, cause });
  }
}
