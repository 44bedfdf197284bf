import { placeholder, type EditorView } from '@codemirror/view';
import { watch, type Frozen } from '@ydocs/core';
import type { boardType } from '../../../board/src/board.js';
import { button, h, setChildren } from '../dom.js';
import { createEditor } from '../editor.js';
import type { Opened } from '../open.js';

/** The model of the example's custom type. */
export type Board = ReturnType<typeof boardType.create>;
type Task = ReturnType<Board['getSource']>['tasks'][number];

const COLUMNS = { todo: 'To do', doing: 'Doing', done: 'Done' };

/** One task. Its index changes as others come and go, so `show` gives it anew. */
class Card {
  readonly element: HTMLElement;
  readonly title: EditorView;
  readonly #notes: EditorView;
  readonly #labels = h('span', { class: 'labels' });
  readonly #column = h('select', { 'aria-label': 'Column' });
  #index = 0;

  constructor(opened: Opened<Board>, index: number) {
    const board = opened.model;
    this.title = createEditor(opened, `/tasks/${index}/title`, 'Task title', placeholder('Title'));
    this.#notes = createEditor(opened, `/tasks/${index}/notes`, 'Task notes', placeholder('Notes'));
    this.#column.append(...Object.entries(COLUMNS).map(([id, name]) => new Option(name, id)));
    this.#column.onchange = () =>
      board.set(['tasks', this.#index, 'column'], this.#column.value as Task['column']);
    const remove = button('×', () => board.delete(['tasks', this.#index]), 'Delete task');
    const footer = h('footer', {}, this.#labels, this.#column, remove);
    this.element = h('li', { class: 'task card' }, this.title.dom, this.#notes.dom, footer);
  }

  show({ column, labels }: Frozen<Task>, index: number): void {
    this.#index = index;
    this.#column.value = column;
    this.#labels.replaceChildren(...[labels].flat().map((label) => h('span', {}, String(label))));
  }

  dispose(): void {
    this.title.destroy();
    this.#notes.destroy();
  }
}

/** The example board: a title, and tasks in three columns. */
export function boardView(opened: Opened<Board>): HTMLElement {
  const board = opened.model;
  const title = createEditor(opened, '/title', 'Board title', placeholder('Title'));
  const lists = { todo: h('ul'), doing: h('ul'), done: h('ul') };
  const columns = Object.keys(COLUMNS) as Task['column'][];
  let cards = new Map<string, Card>();

  watch(board).subscribe(({ tasks }) => {
    const previous = cards;
    const placed = new Map(columns.map((column) => [column, [] as HTMLElement[]]));
    cards = new Map();
    // A file or a peer can break the schema. Such a board is shown as far as it goes.
    for (const [index, task] of Array.isArray(tasks) ? tasks.entries() : []) {
      if (!task) continue;
      const key = cards.has(task.id) ? `${task.id} ${index}` : task.id;
      const card = previous.get(key) ?? new Card(opened, index);
      card.show(task, index);
      cards.set(key, card);
      (placed.get(task.column) ?? placed.get('todo')!).push(card.element);
    }
    for (const [key, card] of previous) if (!cards.has(key)) card.dispose();
    for (const [column, elements] of placed) setChildren(lists[column], elements);
  });

  function add(column: Task['column']): void {
    const id = crypto.randomUUID();
    board.push(['tasks'], { id, title: '', column });
    cards.get(id)?.title.focus();
  }

  const sections = columns.map((column) => {
    const name = COLUMNS[column];
    const adder = button('+ Task', () => add(column), `Add a task to ${name}`);
    return h('section', { 'aria-label': name }, h('h2', {}, name), lists[column], adder);
  });
  return h('div', { class: 'board' }, title.dom, ...sections);
}
