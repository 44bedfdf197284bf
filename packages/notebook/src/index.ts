export type { ISharedNotebook, NotebookChange } from '@ydocs/cells';
export { YNotebook, type NotebookSource } from './notebook.js';
