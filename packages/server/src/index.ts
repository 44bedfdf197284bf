export type {
  CopyReport,
  Database,
  Fence,
  Lease,
  Leases,
  Member,
  Renewal,
  SharedState,
} from './cluster/database.js';
export { copyState } from './copy.js';
export { ServerError, type ServerErrorCode } from './error.js';
export type { LogEntry, Notice, Problem, RoomEvent } from './events.js';
export type { RoomHandle, RoomHold } from './handle.js';
export type { ServedFile } from './listing.js';
export { readHistory, restoreVersion, type FileHistory, type HistoryOptions } from './offline.js';
export type { Access, AccessRequest, ClusterOptions, Limits, ServerOptions } from './options.js';
export type { ThreadChange } from './rooms/authorship.js';
export type { EarlierFile } from './rooms/earlier.js';
export { createServer, type DocumentServer } from './server.js';
