import { isBytes, messageOf } from '@ydocs/base/internal';
import type { DocumentType, FileIssue } from '@ydocs/core';

/** What the caller knows about a file that its name and bytes do not say. */
export interface FileOptions {
  /** The name of the type to use, whatever the path. */
  type?: string;
  /** For a text that does not name its own, such as `windows-1252`. */
  encoding?: string;
}

/** A file that has been parsed. */
export interface FileContent {
  /** The type that read it. */
  type: DocumentType;
  /** What the type's models take in `initialize` and `merge`. */
  content: unknown;
  /** What the reader noticed. For a `blob` that `file` refused, the first one says why. */
  warnings: FileIssue[];
}

/** The verdict on a file. */
export interface FileReport {
  /** The name of the type that judged it. */
  type: string;
  /** True exactly when there are no issues. */
  valid: boolean;
  /** How it breaks its schema, or why it cannot be read. */
  issues: FileIssue[];
  /** What the reader noticed besides. */
  warnings: FileIssue[];
}

/** What a reader threw, as an issue. */
export function issueOf(error: unknown): FileIssue {
  const { path, code, line, column } = Object(error) as Record<string, unknown>;
  return {
    path: typeof path === 'string' ? path : '',
    code: typeof code === 'string' ? code : 'unreadable',
    message: messageOf(error),
    ...(typeof line === 'number' && { line, column: typeof column === 'number' ? column : 1 }),
  };
}

/** Throws unless a caller's file is a `Uint8Array`, of this realm or another. */
export function checkBytes(data: unknown): void {
  if (isBytes(data)) return;
  const tag = Object.prototype.toString.call(data).slice(8, -1);
  throw new TypeError(`data: expected a Uint8Array, got ${tag}`);
}

/** Judges what a reader gave. A warning that is also an issue is listed only as an issue. */
function judgeContent({ type, content, warnings }: FileContent): FileReport {
  const { valid, issues } = type.validate(content);
  const keyOf = ({ path, code }: FileIssue): string => `${code} ${path}`;
  const listed = new Set(issues.map(keyOf));
  return {
    type: type.name,
    valid,
    issues,
    warnings: warnings.filter((w) => !listed.has(keyOf(w))),
  };
}

/** Judges a file by one type. Whatever its reader throws is a fault of the file. */
export function judgeFile(type: DocumentType, data: Uint8Array, encoding?: string): FileReport {
  let file: FileContent;
  try {
    if (type.validateFile) return { type: type.name, ...type.validateFile(data), warnings: [] };
    file = { ...type.read(data, { encoding }), type };
  } catch (error) {
    return { type: type.name, valid: false, issues: [issueOf(error)], warnings: [] };
  }
  return judgeContent(file);
}
