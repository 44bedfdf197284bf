export { readText, writeText, type ReadTextOptions, type WriteTextOptions } from './encoding.js';
export { TextFileError, type TextFileErrorCode, type TextWarning } from './encoding/errors.js';
export { YBlob, type BlobChange } from './blob.js';
export { YFile, type FileChange, type ISharedFile } from './file.js';
