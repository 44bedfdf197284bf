export { YdocsError } from './errors.js';
export { JsonFileError, type JsonFileErrorCode } from './json/error.js';
export type { Position } from './position.js';
