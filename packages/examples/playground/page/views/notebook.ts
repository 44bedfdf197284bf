import type { AnnotationRange } from '@ydocs/annotations';
import { watch } from '@ydocs/core';
import type { YNotebook } from '@ydocs/notebook';
import { button, h, setChildren } from '../dom.js';
import type { Opened } from '../open.js';
import { CellView, type CellActions } from './cell.js';
import { offerComments } from './prose.js';

type Views = Map<string, CellView>;

/** What the buttons do. Each change is an undo step of its own. */
function actionsOn(
  notebook: YNotebook,
  views: Views,
): CellActions & { add(index: number, type: string): void } {
  const indexOf = (id: string): number => notebook.cells.findIndex((cell) => cell.id === id);
  function edit(change: () => void): void {
    notebook.undoManager.stopCapturing();
    change();
    notebook.undoManager.stopCapturing();
  }
  function add(index: number, cell_type: string): void {
    edit(() => notebook.insertCell(index, { cell_type, source: '' }));
    views.get(notebook.cells[index].id)?.edit();
  }
  return {
    add,
    addBelow: (id) => add(indexOf(id) + 1, 'code'),
    move(id, step): void {
      const from = indexOf(id);
      if (notebook.cells[from + step]) edit(() => notebook.moveCell(from, from + step));
      views.get(id)!.element.scrollIntoView({ block: 'nearest' });
    },
    remove(id): void {
      const index = indexOf(id);
      edit(() => notebook.deleteCell(index));
      views.get((notebook.cells[index] ?? notebook.cells.at(-1))?.id)?.element.focus();
    },
  };
}

/** Wakes the cells that come near the screen, and puts the others to sleep. */
function wakeVisible(views: Views): IntersectionObserver {
  const onChange = ({
    target,
    isIntersecting,
    boundingClientRect,
  }: IntersectionObserverEntry): void => {
    const view = views.get((target as HTMLElement).dataset.id!);
    if (isIntersecting) view?.wake();
    else if (!target.contains(document.activeElement)) view?.sleep(boundingClientRect.height);
  };
  return new IntersectionObserver((entries) => entries.forEach(onChange), {
    scrollMargin: '300px',
  } as IntersectionObserverInit);
}

/** A notebook's cells. Their views are kept by id, so they outlast moves and changes of type. */
export function notebookView(opened: Opened<YNotebook>): HTMLElement {
  const { model: notebook, notes } = opened;
  const list = h('div', { class: 'cells' });
  const views: Views = new Map();
  const actions = actionsOn(notebook, views);
  const visible = wakeVisible(views);

  watch(notebook).subscribe(({ cells }) => {
    const ids = new Set(cells.map(({ id }) => id));
    for (const [id, view] of views) {
      if (ids.has(id)) continue;
      visible.unobserve(view.element);
      view.sleep();
      views.delete(id);
    }
    let added = 0;
    for (const cell of cells) {
      if (views.has(cell.id)) continue;
      views.set(cell.id, new CellView(opened, cell, actions));
      visible.observe(views.get(cell.id)!.element);
      // It may be the part of a split in which the next key belongs.
      if (list.matches(':focus-within') && added++ < 5) views.get(cell.id)!.wake();
    }
    for (const cell of cells) views.get(cell.id)!.show(cell);
    setChildren(
      list,
      cells.map(({ id }) => views.get(id)!.element),
    );
  });
  watch(notes).subscribe((threads) => {
    const ranges = threads.flatMap(({ status, range }) => (status === 'open' && range) || []);
    for (const [id, view] of views) view.mark(ranges.filter(({ part }) => part === id));
  });
  offerComments(opened);
  addEventListener('reveal', (event) => {
    const { part = '', output } = (event as CustomEvent<AnnotationRange>).detail;
    views.get(part)?.element.scrollIntoView({ block: 'center' });
    if (output === undefined) views.get(part)?.edit();
    else event.preventDefault();
  });
  // An editor handles this key itself. Here it is for a cell that was just moved or deleted.
  list.onkeydown = ({ key, ctrlKey, metaKey, defaultPrevented }) => {
    if (key === 'z' && (ctrlKey || metaKey) && !defaultPrevented) notebook.undo();
  };

  const toolbar = h(
    'div',
    { class: 'toolbar' },
    button('+ Code', () => actions.add(notebook.cells.length, 'code'), 'Add a code cell'),
    button(
      '+ Markdown',
      () => actions.add(notebook.cells.length, 'markdown'),
      'Add a Markdown cell',
    ),
    button('Undo', () => notebook.undo()),
    button('Redo', () => notebook.redo()),
  );
  return h('div', { class: 'notebook' }, toolbar, list);
}
