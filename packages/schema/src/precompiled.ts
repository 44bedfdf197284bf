// The public names that need neither zod nor ajv at run time.
export type { Issue, ValidationResult } from './issue.js';
export type { JsonValue } from './json.js';
export type {
  Cell,
  CodeCell,
  MarkdownCell,
  Notebook,
  NotebookMetadata,
  NotebookVersion,
  Output,
  RawCell,
} from './notebook-types.js';
export { validateEntryPoints } from './validate-entry-points.js';
export { validateNotebook } from './validate-notebook.js';
export { SchemaError, type Validator, type ValidatorOptions } from './validator.js';
