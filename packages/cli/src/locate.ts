import { JsonFileError } from '@ydocs/base';
import { locate as locateAll, readJsonFile } from '@ydocs/base/internal';
import type { FileIssue } from '@ydocs/core';

const SYNTAX_CODES = ['unreadable', 'syntax'];

/** Gives a position to each issue that lacks one, if the file is JSON. */
export function locate(data: Uint8Array, issues: FileIssue[]): FileIssue[] {
  if (issues.every(({ line }) => line !== undefined)) return issues;
  try {
    const paths = issues.map(({ path }) => path);
    const positions = locateAll(readJsonFile(data).outline, paths);
    return issues.map((issue, i) =>
      issue.line === undefined ? { ...issue, ...positions[i] } : issue,
    );
  } catch (error) {
    if (!(error instanceof JsonFileError)) throw error;
    const { line, column } = error;
    // `JSON.parse` gives no line. A type with another syntax must not get ours.
    const isSyntax = ({ code, message, line }: FileIssue): boolean =>
      line === undefined && SYNTAX_CODES.includes(code) && /\bJSON\b/.test(message);
    return issues.map((issue) => (isSyntax(issue) ? { ...issue, line, column } : issue));
  }
}
