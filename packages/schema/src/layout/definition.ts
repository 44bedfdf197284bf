import { z } from 'zod';
import type { Layout, LayoutNode } from './types.js';

const description = z.string().optional();

const node: z.ZodType<LayoutNode> = z.lazy(() =>
  z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('text'), description }).describe('A Y.Text.'),
    z.strictObject({ type: z.literal('bytes'), description }).describe('A binary value.'),
    z.strictObject({ type: z.literal('any'), description }).describe('Anything, shared or plain.'),
    z
      .strictObject({
        type: z.literal('value'),
        description,
        json: z
          .array(z.enum(['null', 'boolean', 'number', 'string', 'array', 'object']))
          .optional(),
      })
      .describe('A plain JSON value, of one of the types in `json` if it is given.'),
    z.strictObject({ type: z.literal('array'), description, items: node }).describe('A Y.Array.'),
    z
      .strictObject({
        type: z.literal('map'),
        description,
        fields: z.record(z.string(), node).optional(),
        required: z.array(z.string()).optional(),
        values: node.optional(),
      })
      .describe('A Y.Map. Keys that are not in `fields` hold `values`, or else anything.'),
    z
      .strictObject({
        type: z.literal('variants'),
        description,
        key: z.string(),
        cases: z.array(
          z.strictObject({
            value: z.union([z.string(), z.number(), z.boolean(), z.null()]),
            layout: node,
          }),
        ),
        otherwise: node.optional(),
      })
      .describe('A Y.Map whose layout depends on the value under `key`; an absent one is null.'),
    z
      .strictObject({ type: z.literal('either'), description, options: z.array(node) })
      .describe('The first option of the same kind as the value. With no options, nothing.'),
    z
      .strictObject({ type: z.literal('ref'), description, name: z.string() })
      .describe('One of the `definitions`.'),
  ]),
);

/** A description of how a model is stored in Yjs. */
export const layoutSchema: z.ZodType<Layout> = z.strictObject({
  layoutVersion: z.literal(1),
  name: z.string(),
  version: z.string(),
  roots: z.record(z.string(), node),
  definitions: z.record(z.string(), node).optional(),
});
