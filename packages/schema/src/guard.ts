import type { Issue, ValidationResult } from './issue.js';
import { toResult } from './result.js';

/** Makes a validator from a function that finds faults. A value too deep for it is invalid. */
export function guarded(
  findIssues: (value: unknown) => Issue[],
): (value: unknown) => ValidationResult {
  return (value) => {
    try {
      return toResult(findIssues(value));
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      return toResult([{ path: '', code: 'depth', message: 'nested too deeply, or circular' }]);
    }
  };
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack size|too much recursion/.test(error.message);
}
