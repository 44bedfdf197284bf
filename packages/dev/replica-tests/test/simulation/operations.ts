import type { Random } from '@ydocs/test-helpers';

/** Hands out characters that occur once, every fourth outside the BMP. */
export class Marks {
  private count = 0;

  next(length = 1): string {
    const one = () => String.fromCodePoint((++this.count % 4 ? 0x4e00 : 0x20000) + this.count);
    return Array.from({ length }, one).join('');
  }

  cell(type = 'code') {
    const cell = {
      id: `c${++this.count}`,
      cell_type: type,
      source: `${this.next(3)}\n${this.next()}`,
      metadata: {},
    };
    return type === 'code' ? { ...cell, outputs: [this.stream()], execution_count: null } : cell;
  }

  stream() {
    return { output_type: 'stream', name: `out${++this.count}`, text: this.next(2) };
  }
}

export interface Context {
  notebook: any;
  cell: any;
  random: Random;
  marks: Marks;
}

/** A range of up to `max` whole characters. */
function range({ cell, random }: Context, max: number): [number, number] {
  const chars = [...(cell.getSource() as string)];
  const start = random.int(chars.length + 1);
  const offset = (index: number) => chars.slice(0, index).join('').length;
  return [offset(start), offset(start + random.int(max + 1))];
}

const anyIndex = ({ notebook, random }: Context) => random.int(notebook.cells.length);

function changedCopy(context: Context) {
  const { notebook, random, marks } = context;
  const json = JSON.parse(JSON.stringify(notebook.toJSON()));
  json.cells[anyIndex(context)].source += marks.next();
  json.cells.splice(anyIndex(context), 0, ...json.cells.splice(anyIndex(context), 1));
  if (random.oneIn(3)) json.cells.reverse();
  if (random.oneIn(4)) json.cells.splice(anyIndex(context), 1, marks.cell());
  return json;
}

function type(context: Context) {
  context.cell.updateSource(...range(context, 0), context.marks.next(1 + context.random.int(3)));
}

function move(context: Context) {
  const { notebook, cell } = context;
  notebook.moveCell(notebook.cells.indexOf(cell), anyIndex(context));
}

/** Each operation with its weight. */
export const operations: Record<string, [number, (context: Context) => void]> = {
  type: [10, type],
  replace: [3, (c) => c.cell.updateSource(...range(c, 3), c.marks.next(c.random.int(2)))],
  binding: [2, (c) => c.cell.ysource.insert(range(c, 0)[0], c.marks.next())],
  setSource: [
    1,
    (c) => c.cell.setSource(`${c.marks.next()}${c.cell.getSource()}${c.marks.next()}`),
  ],
  move: [7, move],
  moveCells: [
    1,
    (c) => c.notebook.cells.length > 2 && c.notebook.moveCells(0, c.notebook.cells.length - 1, 2),
  ],
  typeAndMove: [
    1,
    (c) =>
      c.notebook.transact(() => {
        c.cell.updateSource(...range(c, 2), c.marks.next());
        move(c);
      }),
  ],
  insert: [
    1,
    (c) =>
      c.notebook.insertCell(anyIndex(c), c.marks.cell(c.random.pick(['code', 'markdown', 'raw']))),
  ],
  delete: [1, (c) => c.notebook.deleteCell(anyIndex(c))],
  undo: [3, (c) => c.notebook.undo()],
  redo: [2, (c) => c.notebook.redo()],
  undoCell: [3, (c) => c.cell.undo()],
  redoCell: [2, (c) => c.cell.redo()],
  setMetadata: [2, (c) => c.cell.setMetadata(c.marks.next(), true)],
  contestMetadata: [1, (c) => c.cell.setMetadata('shared', c.random.int(9))],
  deleteMetadata: [
    1,
    (c) => c.cell.deleteMetadata(c.random.pick(['shared', ...Object.keys(c.cell.metadata)])),
  ],
  notebookMetadata: [1, (c) => c.notebook.setMetadata(`k${c.random.int(3)}`, c.random.int(9))],
  attach: [
    1,
    (c) => c.cell.setAttachments?.({ 'a.txt': { 'text/plain': String(c.random.int(9)) } }),
  ],
  execute: [
    1,
    ({ cell, random }) => {
      cell.setExecutionCount?.(random.int(9));
      if (cell.cell_type === 'code') cell.executionState = random.pick(['running', 'idle']);
    },
  ],
  addOutput: [
    2,
    (c) => c.cell.updateOutputs?.(c.cell.outputs.length, Infinity, [c.marks.stream()]),
  ],
  stream: [
    3,
    (c) =>
      c.cell.outputs?.length &&
      c.cell.appendStreamOutput(c.cell.outputs.length - 1, c.marks.next()),
  ],
  clearOutputs: [1, (c) => c.cell.clearOutputs?.()],
  undoableOutputs: [1, (c) => c.notebook.transact(() => c.cell.setOutputs?.([c.marks.stream()]))],
  fromJSON: [1, (c) => c.notebook.fromJSON(changedCopy(c))],
  merge: [1, (c) => c.notebook.merge?.(c.notebook.toJSON(), changedCopy(c))],
};
