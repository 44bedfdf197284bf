export { default } from './packages/tools/src/lint/config.js';
