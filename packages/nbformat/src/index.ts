export type { Position } from '@ydocs/base';
export { NotebookError, type NotebookErrorCode } from './error.js';
export { locatePointers } from './locate.js';
export { readNotebook, type ReadResult } from './read.js';
export { validateNotebookFile } from './validate.js';
export { writeNotebook, type WriteOptions } from './write.js';
