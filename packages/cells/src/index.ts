export type {
  CellChange,
  IExecutionState,
  ISharedAttachmentsCell,
  ISharedBaseCell,
  ISharedCell,
  ISharedCodeCell,
  ISharedMarkdownCell,
  ISharedNotebook,
  ISharedRawCell,
  ISharedUnrecognizedCell,
  IYNotebook,
  NotebookChange,
  SharedCell,
} from './api.js';
export { YBaseCell } from './base.js';
export { YCodeCell } from './code.js';
export { createStandaloneCell, type YCellType } from './factory.js';
export { YMarkdownCell, YRawCell, type YAttachmentCell } from './prose.js';
export { YUnknownCell } from './unknown.js';
