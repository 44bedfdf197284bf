import type { FileIssue } from '@ydocs/core';
import { locatePointers, NotebookError } from '@ydocs/nbformat';

const SYNTAX_CODES = ['unreadable', 'syntax'];

/** Gives a position to each issue that lacks one, if the file is JSON. */
export function locate(data: Uint8Array, issues: FileIssue[]): FileIssue[] {
  if (issues.every(({ line }) => line !== undefined)) return issues;
  try {
    const paths = issues.map(({ path }) => path);
    const positions = locatePointers(data, paths);
    return issues.map((issue, i) =>
      issue.line === undefined ? { ...issue, ...positions[i] } : issue,
    );
  } catch (error) {
    if (!(error instanceof NotebookError)) throw error;
    const { line, column } = error;
    // `JSON.parse` gives no line. A type with another syntax must not get ours.
    const isSyntax = ({ code, message, line }: FileIssue): boolean =>
      line === undefined && SYNTAX_CODES.includes(code) && /\bJSON\b/.test(message);
    return issues.map((issue) => (isSyntax(issue) ? { ...issue, line, column } : issue));
  }
}
