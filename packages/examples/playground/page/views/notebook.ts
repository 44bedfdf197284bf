import type { YNotebook } from '@ydocs/notebook';
import { button, h, setChildren } from '../dom.js';
import { batched } from '../schedule.js';
import type { Session } from '../session.js';
import { CellView, type CellActions } from './cell.js';

/** Makes a change an undo step of its own. */
function asUndoStep({ undoManager }: YNotebook, change: () => void): void {
  undoManager.stopCapturing();
  change();
  undoManager.stopCapturing();
}

/** A notebook's cells. Views are kept by cell id, because a moved cell is a new object. */
export function notebookView(session: Session<YNotebook>): HTMLElement {
  const notebook = session.model;
  const list = h('div', { class: 'cells' });
  let views = new Map<string, CellView>();

  function render(): void {
    const previous = views;
    views = new Map();
    for (const cell of notebook.cells) {
      const old = previous.get(cell.id);
      const view = old?.type === cell.cell_type ? old : new CellView(session, cell, actions);
      view.show(cell);
      views.set(cell.id, view);
    }
    for (const [id, view] of previous) if (views.get(id) !== view) view.dispose();
    setChildren(
      list,
      [...views.values()].map(({ element }) => element),
    );
  }

  function edit(change: () => void): void {
    asUndoStep(notebook, change);
    render();
  }

  function add(index: number, cell_type: string): void {
    edit(() => notebook.insertCell(index, { cell_type, source: '' }));
    views.get(notebook.cells[index].id)!.edit();
  }

  const indexOf = (id: string): number => notebook.cells.findIndex((cell) => cell.id === id);
  const actions: CellActions = {
    addBelow: (id) => add(indexOf(id) + 1, 'code'),
    move(id, step): void {
      const from = indexOf(id);
      if (notebook.cells[from + step]) edit(() => notebook.moveCell(from, from + step));
      views.get(id)!.element.scrollIntoView({ block: 'nearest' });
    },
    remove(id): void {
      const index = indexOf(id);
      edit(() => notebook.deleteCell(index));
      const neighbour = list.children[index] ?? list.lastElementChild ?? addCode;
      (neighbour as HTMLElement).focus();
    },
  };

  // An editor handles this key itself. Here it is for a cell that was just moved or deleted.
  list.onkeydown = ({ key, ctrlKey, metaKey, defaultPrevented }) => {
    if (key === 'z' && (ctrlKey || metaKey) && !defaultPrevented) notebook.undo();
  };

  const renderSoon = batched(render);
  notebook.changed.connect((_, { cellsChange }) => cellsChange && renderSoon());
  render();

  const addCode = button('+ Code', () => add(notebook.cells.length, 'code'), 'Add a code cell');
  const toolbar = h(
    'div',
    { class: 'toolbar' },
    addCode,
    button('+ Markdown', () => add(notebook.cells.length, 'markdown'), 'Add a Markdown cell'),
    button('Undo', () => notebook.undo()),
    button('Redo', () => notebook.redo()),
  );
  return h('div', { class: 'notebook' }, toolbar, list);
}
