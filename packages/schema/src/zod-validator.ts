import type { z } from 'zod';
import { guarded } from './guard.js';
import type { ValidationResult } from './issue.js';
import { zodIssues } from './zod-issues.js';

/** What `createValidator` gives for a zod schema, without bringing ajv into a bundle. */
export function zodValidator(schema: z.ZodType): (value: unknown) => ValidationResult {
  return guarded((value) => zodIssues(schema.safeParse(value).error?.issues ?? [], value));
}
