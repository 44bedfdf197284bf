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
  MapChange,
  MapChanges,
  MapChangeType,
  SourceChange,
  StateChange,
} from './api.js';
export { YDocument } from './document.js';
export type { DocumentType, FileIssue } from './document-type.js';
export { LineageError } from './errors.js';
export type { Conflict } from './merge.js';
export type { SharedTexts } from './shared-texts.js';
