import { operations as common, type Context } from '../simulation/operations.js';

const indexOf = ({ notebook, cell }: Context): number => notebook.cells.indexOf(cell);

/** Replaces cells in one transaction, as JupyterLab does. */
function replace({ notebook }: Context, index: number, count: number, cells: object[]) {
  notebook.transact(() => {
    notebook.deleteCellRange(index, index + count);
    notebook.insertCells(index, cells);
  });
}

/** Half of the ydocs replicas' reshapes leave it to be inferred what they were. */
const isExact = ({ notebook, random }: Context) => !!notebook.splitCell && random.oneIn(2);

function retype(context: Context) {
  const { notebook, cell } = context;
  const type = cell.cell_type === 'code' ? 'markdown' : 'code';
  if (isExact(context)) return notebook.changeCellType(indexOf(context), type);
  replace(context, indexOf(context), 1, [
    { id: cell.id, cell_type: type, source: cell.getSource(), metadata: cell.getMetadata() },
  ]);
}

function split(context: Context) {
  const { notebook, cell, random, marks } = context;
  const characters = [...(cell.getSource() as string)];
  const head = characters.slice(0, random.int(characters.length + 1)).join('');
  if (isExact(context)) return notebook.splitCell(indexOf(context), [head.length]);
  const parts = [head, cell.getSource().slice(head.length)].map((source) => ({
    id: marks.cell().id,
    cell_type: cell.cell_type,
    source: source.replace(/^\n+|\n+$/g, ''),
  }));
  replace(context, indexOf(context), 1, parts);
}

function merge(context: Context) {
  const { notebook, cell, marks } = context;
  const next = notebook.cells[indexOf(context) + 1];
  if (!next) return;
  if (isExact(context)) return notebook.mergeCells(indexOf(context), 2);
  const source = `${cell.getSource()}\n\n${next.getSource()}`;
  replace(context, indexOf(context), 2, [
    { id: marks.cell().id, cell_type: cell.cell_type, source },
  ]);
}

/** Stock's own undo doubles text, and it has no stranded edits. */
const ours = (run: (context: Context) => void) => (context: Context) =>
  context.notebook.stranded && run(context);

/** Each operation with its weight. */
export const operations: Record<string, [number, (context: Context) => void]> = {
  type: [16, common.type[1]],
  replace: [4, common.replace[1]],
  move: [6, common.move[1]],
  typeAndMove: [1, common.typeAndMove[1]],
  insert: [2, common.insert[1]],
  delete: [2, common.delete[1]],
  retype: [2, retype],
  split: [2, split],
  merge: [2, merge],
  undo: [2, ours(common.undo[1])],
  redo: [1, ours(common.redo[1])],
  restore: [1, ours(({ notebook, random }) => random.pick<any>(notebook.stranded)?.restore())],
  dismiss: [1, ours(({ notebook, random }) => random.pick<any>(notebook.stranded)?.dismiss())],
};
