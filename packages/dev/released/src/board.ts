import type * as define from '@ydocs/define';
import type { z as zod } from 'zod';

/** The defined type of the fixtures, as a user of the given release would define it. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- zod infers it
export function defineBoard(
  { atomic, defineDocumentType, sharedText }: typeof define,
  z: typeof zod,
) {
  const shape = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('disc'), radius: z.number() }),
    z.object({ kind: z.literal('label'), text: sharedText() }),
  ]);
  const task = z.object({
    id: z.string(),
    title: sharedText(),
    done: z.boolean().default(false),
    shape,
    details: sharedText().optional(),
    tags: z.array(z.string()).optional(),
    place: atomic(z.object({ x: z.number(), y: z.number() }))
      .nullable()
      .default(null),
  });
  return defineDocumentType({
    name: 'board',
    version: 2,
    extensions: ['.board'],
    schema: z.object({
      title: sharedText(),
      tasks: z.array(task),
      notes: z.record(z.string(), sharedText()),
      owner: z.object({ name: sharedText() }).optional(),
    }),
  });
}
