export type { ContentChange, DefinedChange } from './changes.js';
export { checkLayout } from './check-layout.js';
export { defineDocumentType, type DefinedType, type Definition } from './define.js';
export type { DefinedDocument } from './document.js';
export { DefinitionError, DocumentFileError, ValidationError } from './errors.js';
export { atomic, keyed, sharedText } from './marks.js';
export type { Migration } from './migrate.js';
export type { InputAt, ItemAt, ItemPath, Path, PathTo, ValueAt } from './path.js';
