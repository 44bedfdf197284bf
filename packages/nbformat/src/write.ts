import type { INotebookContent } from '@jupyterlab/nbformat';
import { writeJsonFile, type Members, type Template } from '@ydocs/base/internal';
import type { Notebook, NotebookVersion } from '@ydocs/schema/precompiled';
import { checkContent } from './check.js';
import { jupyterDialect, storesLines, type Habits } from './dialect.js';
import { asNotebookError, NotebookError } from './error.js';
import { restoreLineEnds } from './line-ends.js';
import { load } from './load.js';
import { toMemory } from './place.js';

/** Settings for `writeNotebook`. */
export interface WriteOptions {
  /** The file that the content came from. What was not edited keeps its bytes. An unusable file is ignored. */
  like?: Uint8Array | string;
}

/**
 * The bytes of an `.ipynb` file: those that Python's nbformat writes, or a minimal change to `like`.
 * Throws a `NotebookError` if the content is not JSON or is over a limit; it need not be valid.
 */
export function writeNotebook(
  content: INotebookContent | Notebook<NotebookVersion>,
  options: WriteOptions = {},
): Uint8Array {
  checkContent(content);
  const file = loadIfUsable(options.like);
  const dialect = jupyterDialect(content, file);
  // A comparison with the file needs each text as one string, whichever way the caller gave it.
  const value = file?.value
    ? restoreLineEnds(toMemory(content, 'notebook') as Members, file.content)
    : content;
  return asNotebookError(() => writeJsonFile(value, dialect, file));
}

function loadIfUsable(like: WriteOptions['like']): (Template & Habits) | undefined {
  if (like === undefined || like === null) return undefined;
  try {
    // Letting go of the stored JSON frees a copy of all the text.
    const { stored, upgraded, ...file } = load(like);
    return { ...file, hasLines: storesLines(stored), value: upgraded ? undefined : file.content };
  } catch (error) {
    if (error instanceof NotebookError) return undefined;
    throw error;
  }
}
