export {
  createStandaloneCell,
  YBaseCell,
  YCodeCell,
  YMarkdownCell,
  YRawCell,
  type CellChange,
  type IExecutionState,
  type ISharedAttachmentsCell,
  type ISharedBaseCell,
  type ISharedCell,
  type ISharedCodeCell,
  type ISharedMarkdownCell,
  type ISharedNotebook,
  type ISharedRawCell,
  type ISharedUnrecognizedCell,
  type NotebookChange,
  type SharedCell,
  type YCellType,
} from '@ydocs/cells';
export {
  YDocument,
  type Delta,
  type DocumentChange,
  type IAwareness,
  type IMapChange,
  type ISharedBase,
  type ISharedDocument,
  type ISharedText,
  type IYText,
  type MapChange,
  type MapChanges,
  type MapChangeType,
  type SourceChange,
  type StateChange,
} from '@ydocs/core';
export { YFile, type FileChange, type ISharedFile } from '@ydocs/file';
export { YNotebook } from '@ydocs/notebook';
export { convertYMapEventToMapChange, createMutex } from './utils.js';
