// Shared by the ydocs packages, which pin each other's versions. Not public API.
export { indexOn, readLocalRows } from './file-ids.js';
export type { Pair, Replacing, Row, Rows } from './rows.js';
