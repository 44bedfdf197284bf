// Shared by the ydocs packages, which pin each other's versions. Not public API.
export * from './awareness.js';
export * from './derived.js';
export * from './diff.js';
export * from './history.js';
export * from './ids.js';
export * from './json.js';
export { hash, sortKeys } from './lineage.js';
export * from './map.js';
export * from './merge.js';
export * from './text.js';
export * from './transaction.js';
export * from './yjs.js';
