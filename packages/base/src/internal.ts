// Shared by the ydocs packages, which pin each other's versions. Not public API.
export { FileError } from './errors.js';
export { Alignment, type Hasher } from './json/align.js';
export { checkWritable } from './json/check.js';
export { PLAIN_JSON, type Dialect } from './json/dialect.js';
export { decodeJson } from './json/encoding.js';
export { readJsonFile, readTemplate, writeJsonFile, type Template } from './json/file.js';
export { hashText, type Fingerprints } from './json/fingerprint.js';
export { locate } from './json/locate.js';
export { parseJson } from './json/parse.js';
export { fromPointer, pointer, toIndex, toPointer, valueAt, type Key } from './pointer.js';
export { positionAt } from './position.js';
export { codeOf, describeError, messageOf } from './thrown.js';
export { isBytes, isObject, own, put, without, wrongType, type Members } from './values.js';
