import { z } from 'zod';
import type { JsonValue } from './json.js';

// A refinement has no JSON Schema of its own, so each one states its keywords in `meta`.

const json = z.unknown() as z.ZodType<JsonValue | undefined>;
const jsonObject = z.object({}).catchall(json);
const multiline = z.union([z.string(), z.array(z.string())]);

// `z.int()` stops at 2^53, and the format does not.
function integer(minimum: number): z.ZodNumber {
  return z
    .number()
    .min(minimum)
    .refine(Number.isInteger, 'Not an integer')
    .meta({ type: 'integer' });
}

function keywords(schema: z.ZodType): object {
  return { ...z.toJSONSchema(schema), $schema: undefined };
}

/** An object whose values follow `matching` under keys that fit the pattern, else `others`. */
function byKey(pattern: RegExp, matching: z.ZodType, others: z.ZodType): typeof jsonObject {
  return jsonObject
    .superRefine((object, context) => {
      for (const [key, value] of Object.entries(object)) {
        const { error } = (pattern.test(key) ? matching : others).safeParse(value);
        for (const issue of error?.issues ?? []) {
          context.addIssue({ ...issue, path: [key, ...issue.path] });
        }
      }
    })
    .meta({
      patternProperties: { [pattern.source]: keywords(matching) },
      additionalProperties: keywords(others),
    });
}

function noneOf(names: string[]): z.ZodType<string> {
  return z
    .unknown()
    .refine((name) => name !== undefined && !names.includes(name as string), 'Not a new type')
    .meta({ not: { enum: names } }) as z.ZodType<string>;
}

const executionCount = integer(0).nullable();
const mimeBundle = byKey(/^application\/(.*\+)?json$/u, json, multiline);
const cellId = z
  .string()
  .min(1)
  .max(64)
  .regex(/^[a-zA-Z0-9_-]+$/);

const executeResult = z.strictObject({
  output_type: z.literal('execute_result'),
  execution_count: executionCount,
  data: mimeBundle,
  metadata: jsonObject,
});
const displayData = z.strictObject({
  output_type: z.literal('display_data'),
  data: mimeBundle,
  metadata: jsonObject,
});
const stream = z.strictObject({
  output_type: z.literal('stream'),
  name: z.string(),
  text: multiline,
});
const error = z.strictObject({
  output_type: z.literal('error'),
  ename: z.string(),
  evalue: z.string(),
  traceback: z.array(z.string()),
});

/** One result of running a code cell. It is the same in 4.0 to 4.5. */
export const outputSchema = z.discriminatedUnion('output_type', [
  executeResult,
  displayData,
  stream,
  error,
]);

const tag = z.string().regex(/^[^,]+$/);
const cellMetadata = jsonObject.extend({
  name: z.string().regex(/^.+$/).optional(),
  tags: z
    .array(tag)
    .refine((tags) => new Set(tags).size === tags.length, 'A tag is repeated')
    // A fast check for repeats needs to see the items' type in place.
    .meta({ uniqueItems: true, items: keywords(tag) })
    .optional(),
});
const rawMetadata = cellMetadata.extend({ format: z.string().optional() });
const codeMetadata = cellMetadata.extend({
  collapsed: z.boolean().optional(),
  scrolled: z.literal([true, false, 'auto']).optional(),
});
const metadata0 = jsonObject.extend({
  kernelspec: jsonObject.extend({ name: z.string(), display_name: z.string() }).optional(),
  language_info: jsonObject
    .extend({
      name: z.string(),
      codemirror_mode: z.union([z.string(), jsonObject]).optional(),
      file_extension: z.string().optional(),
      mimetype: z.string().optional(),
      pygments_lexer: z.string().optional(),
    })
    .optional(),
  orig_nbformat: integer(1).optional(),
});

// 4.0 and 4.1. The digit that ends a name is the minor version that brought the definition.
const attachments = z.object({}).catchall(mimeBundle).optional();
const raw0 = z.strictObject({
  cell_type: z.literal('raw'),
  metadata: rawMetadata,
  source: multiline,
  attachments,
});
const markdown0 = z.strictObject({
  cell_type: z.literal('markdown'),
  metadata: cellMetadata,
  source: multiline,
  attachments,
});
const code0 = z.strictObject({
  cell_type: z.literal('code'),
  metadata: codeMetadata,
  source: multiline,
  outputs: z.array(outputSchema),
  execution_count: executionCount,
});
const cell0 = z.discriminatedUnion('cell_type', [raw0, markdown0, code0]);

// 4.2 adds a title and authors. The official schemas leave each author unchecked.
const metadata2 = metadata0.extend({
  title: z.string().optional(),
  authors: z.array(json as z.ZodType<JsonValue>).optional(),
});

// 4.3 adds the `jupyter` namespace, whose keys the official schemas leave unchecked too.
const jupyter = { jupyter: jsonObject.optional() };
const raw3 = raw0.extend({ metadata: rawMetadata.extend(jupyter) });
const markdown3 = markdown0.extend({ metadata: cellMetadata.extend(jupyter) });
const code3 = code0.extend({ metadata: codeMetadata.extend(jupyter) });
const cell3 = z.discriminatedUnion('cell_type', [raw3, markdown3, code3]);

// 4.4 adds execution times.
const code4 = code3.extend({
  metadata: code3.shape.metadata.extend({ execution: byKey(/^.*$/u, z.string(), json).optional() }),
});
const cell4 = z.discriminatedUnion('cell_type', [raw3, markdown3, code4]);

// 4.5 adds ids.
const raw5 = raw3.extend({ id: cellId });
const markdown5 = markdown3.extend({ id: cellId });
const code5 = code4.extend({ id: cellId });

/** A raw, markdown or code cell of format 4.5. */
export const cellSchema = z.discriminatedUnion('cell_type', [raw5, markdown5, code5]);

// Later versions may add keys, cell types, output types and any value in a MIME bundle.
const laterOutput = z.union([
  executeResult.extend({ data: jsonObject }).catchall(json),
  displayData.extend({ data: jsonObject }).catchall(json),
  stream.catchall(json),
  error.catchall(json),
  jsonObject.extend({ output_type: noneOf(['execute_result', 'display_data', 'stream', 'error']) }),
]);
const laterAttachments = { attachments: z.object({}).catchall(jsonObject).optional() };
const laterCell = z.union([
  raw5.extend(laterAttachments).catchall(json),
  markdown5.extend(laterAttachments).catchall(json),
  code5.extend({ outputs: z.array(laterOutput) }).catchall(json),
  jsonObject.extend({ cell_type: noneOf(['raw', 'markdown', 'code']), metadata: cellMetadata }),
]);

function notebook<Metadata extends z.ZodType, Cell extends z.ZodType>(
  minor: number,
  metadata: Metadata,
  cell: Cell,
): z.ZodObject<
  {
    nbformat: z.ZodLiteral<4>;
    nbformat_minor: z.ZodNumber;
    metadata: Metadata;
    cells: z.ZodArray<Cell>;
  },
  z.core.$strict
> {
  return z.strictObject({
    nbformat: z.literal(4),
    nbformat_minor: integer(minor),
    metadata,
    cells: z.array(cell),
  });
}

/** A whole notebook, by format version. That ids are unique is left to `validateNotebook`. */
export const notebookSchemas = {
  '4.0': notebook(0, metadata0, cell0),
  '4.1': notebook(1, metadata0, cell0),
  '4.2': notebook(2, metadata2, cell0),
  '4.3': notebook(3, metadata2, cell3),
  '4.4': notebook(4, metadata2, cell4),
  '4.5': notebook(5, metadata2, cellSchema),
  later: notebook(6, metadata2, laterCell).catchall(json),
};
