import type { z } from 'zod';
import type { cellSchema, notebookSchemas, outputSchema } from './notebook-definitions.js';

/** A format version from 4.0 to 4.5, or `later` for any minor version after those. */
export type NotebookVersion = keyof typeof notebookSchemas;

/** The JSON of a valid `.ipynb` file. */
export type Notebook<Version extends NotebookVersion = '4.5'> = z.infer<
  (typeof notebookSchemas)[Version]
>;

/** The kernel, language, title and other facts about a whole notebook. */
export type NotebookMetadata = Notebook['metadata'];

/** One entry of `cells` in format 4.5; `cell_type` tells the kinds apart. */
export type Cell = z.infer<typeof cellSchema>;

/** Source for a kernel, with the results of its last run. */
export type CodeCell = Extract<Cell, { cell_type: 'code' }>;

/** Prose, with any images that it embeds. */
export type MarkdownCell = Extract<Cell, { cell_type: 'markdown' }>;

/** Text that converters pass through untouched. */
export type RawCell = Extract<Cell, { cell_type: 'raw' }>;

/** One result of running code; `output_type` tells the kinds apart. */
export type Output = z.infer<typeof outputSchema>;
