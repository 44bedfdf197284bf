export { FileIdError, type FileIdErrorCode } from './error.js';
export { openFileIds, type FileIdOptions, type FileIds, type LocalFileIds } from './file-ids.js';
export type { ImportReport, Inode, PathChange } from './reports.js';
