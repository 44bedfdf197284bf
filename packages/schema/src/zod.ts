export {
  annotationCollectionSchema,
  annotationPageSchema,
  annotationSchema,
} from './annotation-definitions.js';
export { cellSchema, notebookSchemas, outputSchema } from './notebook-definitions.js';
