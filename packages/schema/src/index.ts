export { createValidator } from './create-validator.js';
export * from './annotation.js';
export * from './precompiled.js';
