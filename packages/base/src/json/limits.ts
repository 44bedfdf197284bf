/** The size of a file. */
export const MAX_BYTES = 256 * 2 ** 20;

/** Objects and arrays inside each other; the outermost is level 1. */
export const MAX_DEPTH = 256;

// A file within the size limit can still hold more than an engine can take: past these counts
// V8 runs out of heap, or fills one object in quadratic time.

/** Array items and object members in one file. */
export const MAX_VALUES = 32_000_000;

/** Objects and arrays in one file. */
export const MAX_CONTAINERS = 8_000_000;

/** Members of one object. */
export const MAX_KEYS = 4_000_000;

/** V8 hashes a key of much more than this many characters by its length alone. */
export const LONG_KEY = 16_000;

/** Such keys in one file. */
export const MAX_LONG_KEYS = 100;
