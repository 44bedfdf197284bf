export type { ThreadState, YAnnotation } from './annotation.js';
export { YAnnotations } from './annotations.js';
export type {
  AnnotationChange,
  AnnotationQuery,
  AnnotationRange,
  AnnotationStatus,
  AnnotationTarget,
  CommentOptions,
  Creator,
  Entry,
  ImportOptions,
  ImportResult,
  SuggestionOptions,
  SuggestionStatus,
} from './api.js';
export { AnnotationError } from './errors.js';
export { isSidecarPath, readSidecar, sidecarPath, writeSidecar } from './sidecar.js';
