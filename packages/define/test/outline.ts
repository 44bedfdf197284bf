import { defineDocumentType, keyed, sharedText } from '@ydocs/define';
import { z } from 'zod';

const node = z.object({
  name: z.string(),
  text: sharedText(),
  size: z.number().default(0),
  tags: z.array(z.string()).default([]),
  get nodes() {
    return keyed(z.array(node), 'name').default([]);
  },
});

/** A tree of named nodes, and a record of texts. */
export const outline = defineDocumentType({
  name: 'outline',
  version: 1,
  extensions: ['.outline'],
  schema: z.object({
    nodes: keyed(z.array(node), 'name').default([]),
    notes: z.record(z.string(), sharedText()).default({}),
  }),
});

/** Each node as `name:text`, with its own in brackets. */
export const sketch = (nodes: any[]): string =>
  nodes
    .map(
      ({ name, text, nodes }) =>
        name + (text && `:${text}`) + (nodes.length ? `(${sketch(nodes)})` : ''),
    )
    .join(' ');
