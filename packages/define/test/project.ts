import { atomic, defineDocumentType, sharedText } from '@ydocs/define';
import { sync } from '@ydocs/test-helpers';
import { z } from 'zod';

const block = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('prose'), body: sharedText() }),
  z.object({ kind: z.literal('quote'), body: sharedText(), by: z.string() }),
  z.object({ kind: z.literal('image'), url: z.string(), tags: z.array(z.string()).default([]) }),
]);

const task = z.object({
  id: z.string(),
  title: sharedText(),
  done: z.boolean().default(false),
  note: sharedText().optional(),
  labels: z.array(z.string()).optional(),
  review: z
    .object({ text: sharedText(), score: z.number().default(0) })
    .nullable()
    .optional(),
  point: atomic(z.object({ x: z.number(), y: z.number().default(0) })).optional(),
});

/** A type with one of everything. */
export const project = defineDocumentType({
  name: 'project',
  version: 1,
  extensions: ['.project'],
  schema: z.object({
    title: sharedText(),
    size: z.int().min(0).default(1),
    tasks: z.array(task).default([]),
    blocks: z.array(block).default([]),
    pages: z.record(z.string(), sharedText()).default({}),
    grid: z.array(z.array(z.number().nullable())).default([]),
    settings: z.object({ theme: z.string().optional(), motto: sharedText().optional() }).optional(),
    extra: z.unknown().optional(),
  }),
});

export const sample = () => ({
  title: 'Plan',
  tasks: ['alpha', 'beta', 'gamma'].map((title) => ({ id: title[0], title })),
  blocks: [
    { kind: 'prose' as const, body: 'First words' },
    { kind: 'prose' as const, body: 'Other things entirely' },
  ],
  pages: { home: 'Welcome' },
});

export function open() {
  const doc = project.create();
  doc.initialize(sample());
  return doc;
}

/** Runs concurrent edits on two replicas, in both orders of their client ids. */
export function concurrently(
  edit: (a: ReturnType<typeof open>, b: ReturnType<typeof open>) => void,
  make = open,
) {
  return [
    [1, 2],
    [2, 1],
  ].map((ids) => {
    const [a, b] = [make(), make()];
    [a.ydoc.clientID, b.ydoc.clientID] = ids;
    edit(a, b);
    sync(a, b);
    if (JSON.stringify(a.getSource()) !== JSON.stringify(b.getSource()))
      throw new Error('diverged');
    return a;
  });
}

export const typeOf = <S extends z.ZodType>(schema: S) =>
  defineDocumentType({ name: 'test', version: 1, extensions: ['.test'], schema });
