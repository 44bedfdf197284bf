import type { Issue, ValidationResult } from './issue.js';

/** Validators stop looking after this many faults, which bounds their time and memory. */
export const MAX_ISSUES = 1000;

/** The verdict for a list of faults, each once. A list that is cut short says so at its end. */
export function toResult(found: Issue[]): ValidationResult {
  // The parts of an intersection can each report the same fault.
  const issues = [...new Map(found.map((issue) => [JSON.stringify(issue), issue])).values()];
  if (found.length > MAX_ISSUES) {
    issues.splice(MAX_ISSUES);
    issues.push({
      path: '',
      code: 'truncated',
      message: `only the first ${issues.length} faults are listed`,
    });
  }
  return { valid: issues.length === 0, issues };
}
