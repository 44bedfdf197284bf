export { createValidator } from './create-validator.js';
export * from './precompiled.js';
