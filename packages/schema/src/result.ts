import type { Issue, ValidationResult } from './issue.js';

/** Validators stop looking after this many faults, which bounds their time and memory. */
export const MAX_ISSUES = 1000;

/** The verdict for a list of faults. A list that is cut short says so in its last entry. */
export function toResult(issues: Issue[]): ValidationResult {
  if (issues.length > MAX_ISSUES) {
    issues.length = MAX_ISSUES;
    issues.push({
      path: '',
      code: 'truncated',
      message: `only the first ${MAX_ISSUES} faults are listed`,
    });
  }
  return { valid: issues.length === 0, issues };
}
