// The cost of one edit to a defined type as its document grows, beside the same edit on bare Yjs.
import assert from 'node:assert/strict';
import { defineDocumentType, sharedText } from '@ydocs/define';
import * as Y from 'yjs';
import { z } from 'zod';
import { compare, table, type Trial } from '../measure.js';

const SIZES = [100, 2000, 20_000];
const EDITS = 2000;

const task = z.object({ id: z.string(), title: sharedText(), rank: z.number() });
const type = defineDocumentType({
  name: 'board',
  version: 1,
  extensions: ['.board'],
  schema: z.object({ tasks: z.array(task) }),
});
type Board = ReturnType<typeof type.create>;
type Tasks = Y.Array<Y.Map<unknown>>;

interface Edit {
  model(board: Board, index: number, step: number): void;
  bare(tasks: Tasks, index: number, step: number): void;
}

const edits: Record<string, Edit> = {
  'Set a field': {
    model: (board, index, step) => board.set(['tasks', index, 'rank'], step + 1),
    bare: (tasks, index, step) => tasks.get(index).set('rank', step + 1),
  },
  'Type a character': {
    model: (board, index) => board.updateText(['tasks', index, 'title'], 0, 0, 'x'),
    bare: (tasks, index) => (tasks.get(index).get('title') as Y.Text).insert(0, 'x'),
  },
  'Insert an item': {
    model: (board, index) => board.insert(['tasks'], index, { id: 'n', title: 'New', rank: 0 }),
    bare: (tasks, index) =>
      tasks.insert(index, [
        new Y.Map(Object.entries({ id: 'n', title: new Y.Text('New'), rank: 0 })),
      ]),
  },
};

function loaded(size: number): Uint8Array {
  const board = type.create();
  const tasks = Array.from({ length: size }, (_, i) => ({
    id: `${i}`,
    title: `Task ${i}`,
    rank: 0,
  }));
  board.setSource({ tasks });
  return Y.encodeStateAsUpdate(board.ydoc);
}

/** Local edits, or with `updates` the same edits as they arrive from a peer. */
function trial(
  state: Uint8Array,
  edit: Edit,
  isBare: boolean,
  updates?: Uint8Array[],
): Trial & { doc: Y.Doc } {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, state);
  const tasks: Tasks = doc.getArray('content/tasks');
  const middle = (tasks.length >> 1) - 25;
  const board = isBare ? undefined : type.create({ ydoc: doc });
  let heard = 0;
  if (board) board.changed.connect((_, { contentChanges }) => contentChanges && heard++);
  else tasks.observeDeep(() => heard++);
  return {
    doc,
    run() {
      if (updates) return updates.forEach((update) => Y.applyUpdate(doc, update));
      for (let step = 0; step < EDITS; step++) {
        const index = middle + ((step * 7) % 50);
        if (board) edit.model(board, index, step);
        else edit.bare(tasks, index, step);
      }
    },
    check: () => assert.equal(heard, EDITS),
  };
}

export default async function run(): Promise<void> {
  const states = SIZES.map(loaded);
  const row = table(
    'Edit',
    ...SIZES.map((size) => `${size} items, µs`),
    'Largest / smallest',
    'Largest / bare Yjs',
  );
  for (const isRemote of [false, true]) {
    for (const [name, edit] of Object.entries(edits)) {
      const recorded = states.map((state) => {
        if (!isRemote) return undefined;
        const author = trial(state, edit, false);
        const updates: Uint8Array[] = [];
        author.doc.on('update', (update) => updates.push(update));
        author.run();
        return updates;
      });
      const sized = states.map((state, i) => [i, () => trial(state, edit, false, recorded[i])]);
      const bare = (): Trial => trial(states.at(-1)!, edit, true, recorded.at(-1));
      const results = await compare<string>({ ...Object.fromEntries(sized), bare }, 3);
      const times = SIZES.map((_, i) => (results[i].ms * 1000) / EDITS);
      const largest = results[SIZES.length - 1].ms;
      row(
        `${name}${isRemote ? ', from a peer' : ''}`,
        ...times,
        largest / results[0].ms,
        largest / results.bare.ms,
      );
    }
  }
}
