import type { INotebookContent } from '@jupyterlab/nbformat';
import type { Notebook, NotebookVersion } from '@ydocs/schema/precompiled';
import { checkContent } from './check.js';
import { encode } from './encoding.js';
import { NotebookError } from './error.js';
import { load, type LoadedFile } from './load.js';
import { patch } from './patch.js';
import { Printer } from './printer.js';
import { PYTHON_STYLE, styleOf, type Style } from './style.js';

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
  const style = file?.style ?? PYTHON_STYLE;
  if (file && !file.upgraded) return encode(patch(file, content, style), file.encoding);
  const printer = new Printer(style);
  printer.value(content, 'notebook', style.newline);
  printer.raw(style.newline);
  return encode(printer.toString(), file?.encoding ?? { charset: 'utf-8', bom: false });
}

function loadIfUsable(
  like: WriteOptions['like'],
): (Omit<LoadedFile, 'stored'> & { style: Style }) | undefined {
  if (like === undefined || like === null) return undefined;
  try {
    // Letting go of the stored JSON frees a copy of all the text.
    const { stored, ...file } = load(like);
    return { ...file, style: styleOf(file.outline, stored) };
  } catch (error) {
    if (error instanceof NotebookError) return undefined;
    throw error;
  }
}
