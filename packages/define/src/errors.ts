import type { Issue } from '@ydocs/schema';

/** Thrown by `defineDocumentType` for a definition that it cannot use. */
export class DefinitionError extends Error {
  /** The name of this class. */
  override readonly name = 'DefinitionError';
}

/** Thrown by an edit that would break the schema. The document has not changed. */
export class ValidationError extends Error {
  /** The name of this class. */
  override readonly name = 'ValidationError';
  /** The faults, with paths from the top of the document. */
  readonly issues: Issue[];

  /** The message names the first fault. */
  constructor(issues: Issue[]) {
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    super(`${issues[0].path || 'content'}: ${issues[0].message}${more}`);
    this.issues = issues;
  }
}

/** Thrown for a file that cannot be opened. */
export class DocumentFileError extends Error {
  /** The name of this class. */
  override readonly name = 'DocumentFileError';
  /** The kind of fault. */
  readonly code:
    'encoding' | 'syntax' | 'too-large' | 'too-deep' | 'unsupported-version' | 'migration';
  /** Counted from 1; undefined if the fault has no one place in the file. */
  readonly line: number | undefined;
  /** Counted from 1 in UTF-16 code units; set whenever `line` is. */
  readonly column: number | undefined;

  /** `before` is the file's text up to the fault, whose position is added to the message. */
  constructor(
    code: DocumentFileError['code'],
    message: string,
    { before, ...options }: { before?: string; cause?: unknown } = {},
  ) {
    const lines = before?.split(/\r\n?|\n/);
    const column = lines && lines.at(-1)!.length + 1;
    super(lines ? `${message} (line ${lines.length}, column ${column})` : message, options);
    this.code = code;
    this.line = lines?.length;
    this.column = column;
  }
}
