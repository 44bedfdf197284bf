import type { INotebookContent } from '@jupyterlab/nbformat';
import { YCodeCell } from '@ydocs/cells';
import type { DocumentType } from '@ydocs/core';
import { currentEntry, trustMerge } from '@ydocs/core/internal';
import { readNotebook, validateNotebookFile, writeNotebook } from '@ydocs/nbformat';
import { validateNotebook } from '@ydocs/schema/precompiled';
import { YNotebook, type NotebookSource } from './notebook.js';

function stopAbandonedCells(notebook: YNotebook, isGone: (client: number) => boolean): void {
  for (const cell of notebook.cells) {
    const isRunning = cell instanceof YCodeCell && cell.executionState === 'running';
    if (isRunning && isGone(currentEntry(cell.ymodel, 'execution_state')!.client))
      cell.executionState = 'idle';
  }
}

/** `.ipynb` files, opened as a `YNotebook`. Its name is `notebook`. */
export const notebookType: DocumentType<NotebookSource, YNotebook> = trustMerge({
  name: 'notebook',
  extensions: ['.ipynb'],
  mimeTypes: ['application/x-ipynb+json'],
  create: (options) => new YNotebook(options),
  read: readNotebook,
  write: (content, options) => writeNotebook(content as INotebookContent, options),
  tidy: stopAbandonedCells,
  validate: validateNotebook,
  validateFile: validateNotebookFile,
});
