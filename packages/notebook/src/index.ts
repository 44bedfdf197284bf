export type { ISharedNotebook, NotebookChange } from '@ydocs/cells';
export type { StrandedEdit } from '@ydocs/core';
export { YNotebook, type NotebookSource } from './notebook.js';
export type { CellState, NotebookState } from './state.js';
