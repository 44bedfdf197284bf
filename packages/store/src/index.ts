export type {
  Backend,
  Change,
  Damage,
  NewRecord,
  Query,
  Reading,
  StoredRecord,
} from './backend.js';
export { fileBackend } from './backends/files.js';
export { memoryBackend } from './backends/memory.js';
export { sqliteBackend, type SqliteBackend, type SqliteOptions } from './backends/sqlite.js';
export { bindDocument, type BindOptions, type Binding } from './binding.js';
export { StoreError, type StoreErrorCode } from './error.js';
export type { History, KeepOptions, RestoreOptions, Step } from './history.js';
export { importJupyterStore, type ImportOptions, type ImportReport } from './jupyter.js';
export type { AppendOptions, Facts, Retention, StoreOptions } from './options.js';
export { openStore, type Store } from './store.js';
export type { Point, Version } from './versions.js';
