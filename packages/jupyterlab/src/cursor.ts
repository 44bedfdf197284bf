// JupyterLab makes a new editor for a cell that a peer has moved, merged or given another type. It leaves
// the cursor behind, so the next keys would go into another cell, or be taken for commands.
import type { Notebook } from '@jupyterlab/notebook';
import type { YNotebook } from '@ydocs/compat/jupyterlab';

type Position = ReturnType<YNotebook['sharedTexts']['createPosition']>;

/** The cell that someone is typing in, and the two ends of their selection. */
interface Mark {
  cell: { isDisposed: boolean };
  ends: Position[];
}

function markCursor({ activeCell }: Notebook, model: YNotebook): Mark | undefined {
  const editor = activeCell?.editor;
  const cell = editor?.hasFocus() && model.getCellById(activeCell!.model.id);
  if (!cell) return undefined;
  const { start, end } = editor!.getSelection();
  const ends = [start, end].map((place) =>
    model.sharedTexts.createPosition(cell.id, editor!.getOffsetAt(place), -1),
  );
  return { cell, ends };
}

async function restoreCursor(notebook: Notebook, model: YNotebook, { ends }: Mark): Promise<void> {
  const head = model.sharedTexts.resolvePosition(ends[1]);
  const index = notebook.widgets.findIndex((cell) => cell.model.id === head?.part);
  if (index < 0) return;
  const cell = notebook.widgets[index];
  notebook.activeCellIndex = index;
  // A cell that is out of view has no editor yet.
  await notebook.scrollToItem(index);
  await cell.ready;
  if (cell.isDisposed) return restoreCursor(notebook, model, { cell, ends });
  const [start, end] = ends.map((position) => {
    const place = model.sharedTexts.resolvePosition(position);
    return cell.editor!.getPositionAt((place?.part === head!.part ? place! : head!).index)!;
  });
  notebook.mode = 'edit';
  cell.editor!.focus();
  cell.editor!.setSelection({ start, end });
}

/** Keeps the cursor with its text through what peers do to its cell. */
export function followCursor(notebook: Notebook, model: YNotebook): void {
  let mark: Mark | undefined;
  const follow = async (): Promise<void> => {
    try {
      // Until the transaction, and the repairs that follow it, are over.
      await Promise.resolve();
      if (mark?.cell.isDisposed && !notebook.isDisposed) await restoreCursor(notebook, model, mark);
    } finally {
      mark = undefined;
    }
  };
  const note = ({ local }: { local: boolean }): void => {
    if (local || mark) return;
    mark = markCursor(notebook, model);
    if (mark) void follow();
  };
  model.ydoc.on('beforeTransaction', note);
  notebook.disposed.connect(() => model.ydoc.off('beforeTransaction', note));
}
