import { z } from 'zod';

const entry = z
  .string()
  .regex(/^\.\/[^#]+(#[^#]+)?$/)
  .describe('A module of the package and its export, as in ./board.js#boardType.');

const declaration = z.strictObject({
  entry,
  extensions: z
    .array(z.string().regex(/^\.[^/\\]+$/))
    .optional()
    .describe('Those of the type, so that a lookup by path need not import it.'),
  mimeTypes: z
    .array(z.string().regex(/^[^\s/;]+\/[^\s/;]+$/))
    .optional()
    .describe('Those of the type, so that a lookup by media type need not import it.'),
  override: z
    .boolean()
    .optional()
    .describe("Whether it may take another type's name, extensions and media types."),
});

/** A package.json, as far as its document types go. */
export const entryPointsSchema = z.looseObject({
  ydocs: z
    .looseObject({
      version: z.literal(1).optional().describe('The version of this format; 1 if absent.'),
      documentTypes: z.record(z.string(), z.union([entry, declaration])).optional(),
    })
    .optional(),
});
