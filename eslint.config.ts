export { default } from './packages/dev/tools/src/lint/config.js';
