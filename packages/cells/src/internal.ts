// Shared with @ydocs/notebook, which pins this package's version. Not public API.
export * from './content.js';
export { wrapCell } from './factory.js';
export { joinLines } from './outputs.js';
