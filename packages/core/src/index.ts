export { YdocsError } from '@ydocs/base';
export type {
  Delta,
  DocumentChange,
  IAwareness,
  IMapChange,
  ISharedBase,
  ISharedDocument,
  ISharedDocumentBase,
  ISharedText,
  IYText,
  JupyterLabOptions,
  MapChange,
  MapChanges,
  MapChangeType,
  SourceChange,
  StateChange,
} from './api.js';
export { setArray, setMap, setText } from './assign.js';
export { diffLists, diffText, type Hunk } from './diff.js';
export { YDocument } from './document.js';
export type { DocumentType, FileIssue, Versioning } from './document-type.js';
export { LineageError } from './errors.js';
export { equalJSON } from './json.js';
export { mergeJSON, mergeLists, type Conflict } from './merge.js';
export type { StrandedEdit } from './rescue/stranded-edits.js';
export type { SharedTexts } from './shared-texts.js';
export type { Frozen } from './watch/frozen.js';
export { watch, type View, type Watchable } from './watch/watch.js';
