// Shared by the ydocs packages that run on Node, which pin each other's versions. Not public API.
export { ifAbsent, inodeOf, removeDrafts, replaceFile, syncFolder } from './node/files.js';
export { kinshipOf, SAMPLE_BYTES } from './node/kinship.js';
export { Sqlite, whileBusy } from './node/sqlite.js';
export { createStateFolder, STATE_FOLDER } from './node/state-folder.js';
export { answerCalls, Thread } from './node/thread.js';
export { isToolFolder, isVersionControl, marksToolFolder } from './node/tool-folders.js';
