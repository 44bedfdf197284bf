export type {
  ConnectOptions,
  FileConflict,
  Peer,
  Problem,
  Session,
  Status,
  Version,
} from './api.js';
export { connect } from './connect.js';
export { ClientError, type ClientErrorCode } from './error.js';
