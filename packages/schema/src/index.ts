export type { Issue, ValidationResult } from './issue.js';
