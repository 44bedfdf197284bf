import type { INotebookContent } from '@jupyterlab/nbformat';
import type { DocumentType } from '@ydocs/core';
import { trustMerge } from '@ydocs/core/internal';
import { readNotebook, validateNotebookFile, writeNotebook } from '@ydocs/nbformat';
import { validateNotebook } from '@ydocs/schema/precompiled';
import { YNotebook, type NotebookSource } from './notebook.js';

/** `.ipynb` files, opened as a `YNotebook`. Its name is `notebook`. */
export const notebookType: DocumentType<NotebookSource, YNotebook> = trustMerge({
  name: 'notebook',
  extensions: ['.ipynb'],
  mimeTypes: ['application/x-ipynb+json'],
  create: (options) => new YNotebook(options),
  read: readNotebook,
  write: (content, options) => writeNotebook(content as INotebookContent, options),
  validate: validateNotebook,
  validateFile: validateNotebookFile,
});
