export { readText, writeText, type ReadTextOptions, type WriteTextOptions } from './encoding.js';
export { TextFileError, type TextFileErrorCode, type TextWarning } from './encoding/errors.js';
