export { cellSchema, notebookSchemas, outputSchema } from './notebook-definitions.js';
