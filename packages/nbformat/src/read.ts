import type { INotebookContent } from '@jupyterlab/nbformat';
import { validateNotebook, type Issue } from '@ydocs/schema/precompiled';
import { shortenLineEnds } from './line-ends.js';
import { load } from './load.js';

/** A notebook that opened. */
export interface ReadResult {
  /** Version 4 JSON for a model: each text is one string, sources have no CRLF, ids are unique, nothing claims trust. */
  content: INotebookContent;
  /** How the file breaks its schema, and `upgraded` if it is of version 3. */
  warnings: Issue[];
}

/** Opens the bytes or text of an `.ipynb` file of version 3 or 4. Throws a `NotebookError` if it is unusable. */
export function readNotebook(data: Uint8Array | string): ReadResult {
  const { stored, content, upgraded } = load(data);
  const warnings = validateNotebook(upgraded ? content : stored).issues;
  if (upgraded)
    warnings.unshift({
      path: '/nbformat',
      code: 'upgraded',
      message: 'upgraded from version 3 to 4.5',
    });
  shortenLineEnds(content);
  return { content: content as INotebookContent, warnings };
}
