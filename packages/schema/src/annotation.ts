// An entry of its own, so that a program which only reads notebooks does not load these validators.
export type {
  Agent,
  Annotation,
  AnnotationCollection,
  AnnotationPage,
  Resource,
  Selector,
} from './annotation-definitions.js';
export { ANNOTATION_CONTEXT, EXTENSION_CONTEXT } from './annotation-terms.js';
export { validateAnnotation } from './validate-annotation.js';
