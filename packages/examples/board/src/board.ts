import { defineDocumentType, sharedText } from '@ydocs/define';
import { z } from 'zod';

const task = z.object({
  id: z.string(),
  title: sharedText(),
  column: z.enum(['todo', 'doing', 'done']).default('todo'),
  notes: sharedText().optional(),
  labels: z.array(z.string()).default([]),
});

/** A task board, in `.board` files. */
export const boardType = defineDocumentType({
  name: 'board',
  version: 2,
  extensions: ['.board'],
  schema: z.object({ title: sharedText(), tasks: z.array(task).default([]) }),
  migrations: {
    // Version 1 had a flag in place of the column.
    1: (board: { tasks: { done?: boolean }[] }) => ({
      ...board,
      tasks: board.tasks.map(({ done, ...rest }) => ({ ...rest, column: done ? 'done' : 'todo' })),
    }),
  },
});
