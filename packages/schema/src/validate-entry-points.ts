import { ajvIssues } from './ajv-issues.js';
import { v1 } from './generated/entry-points.js';
import type { ValidationResult } from './issue.js';
import { toResult } from './result.js';

/** Judges the `ydocs` field of a parsed package.json, which declares the package's document types. */
export function validateEntryPoints(packageJson: unknown): ValidationResult {
  return toResult(ajvIssues(v1, packageJson));
}
