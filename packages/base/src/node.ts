// Shared by the ydocs packages that run on Node, which pin each other's versions. Not public API.
export { ifAbsent, replaceFile, syncFolder } from './node/files.js';
export { Sqlite, whileBusy } from './node/sqlite.js';
export { createStateFolder, STATE_FOLDER } from './node/state-folder.js';
