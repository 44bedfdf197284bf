import type { z } from 'zod';
import { entryPointsSchema } from '../src/entry-point-definitions.js';
import {
  annotationCollectionSchema,
  annotationPageSchema,
  annotationSchema,
  notebookSchemas,
} from '../src/zod.js';

/**
 * Every published schema, by family and version. Each becomes `schemas/FAMILY/vVERSION.schema.json`
 * and a validator in `src/generated/FAMILY.ts` (`v4_5` for version 4.5).
 */
export const catalog: Record<string, Record<string, z.ZodType>> = {
  'entry-points': { 1: entryPointsSchema },
  annotation: {
    '1': annotationSchema,
    '1.page': annotationPageSchema,
    '1.collection': annotationCollectionSchema,
  },
  nbformat: Object.fromEntries(
    Object.entries(notebookSchemas).map(([version, schema]) => [
      version === 'later' ? '4.later' : version,
      schema,
    ]),
  ),
};
