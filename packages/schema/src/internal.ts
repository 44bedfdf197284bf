// Shared by the ydocs packages, which pin each other's versions. Not public API.
export { DATE_TIME, IRI } from './annotation-terms.js';
export { toResult } from './result.js';
export { zodValidator } from './zod-validator.js';
