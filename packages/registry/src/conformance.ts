export { checkConformance, ConformanceError } from './conformance/run.js';
export type { ConformanceOptions } from './conformance/subject.js';
