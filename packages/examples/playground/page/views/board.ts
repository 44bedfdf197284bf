import { EditorView, placeholder } from '@codemirror/view';
import type { boardType } from '../../../board/src/board.js';
import { button, h, setChildren } from '../dom.js';
import { Editor } from '../editor/editor.js';
import { batched } from '../schedule.js';
import type { Session } from '../session.js';

/** The model of the example's custom type. */
export type Board = ReturnType<typeof boardType.create>;
type Task = ReturnType<Board['getSource']>['tasks'][number];

const COLUMNS = { todo: 'To do', doing: 'Doing', done: 'Done' };

/** One task. Its index changes as others come and go, so `show` gives it anew. */
class Card {
  readonly element: HTMLElement;
  readonly title: Editor;
  readonly #notes: Editor;
  readonly #labels = h('span', { class: 'labels' });
  readonly #column = h('select', { 'aria-label': 'Column' });
  #index = 0;

  constructor(session: Session<Board>) {
    const board = session.model;
    this.title = new Editor(session, 'Task title', placeholder('Title'));
    this.#notes = new Editor(session, 'Task notes', placeholder('Notes'));
    this.#column.append(...Object.entries(COLUMNS).map(([id, name]) => new Option(name, id)));
    this.#column.onchange = () =>
      board.set(['tasks', this.#index, 'column'], this.#column.value as Task['column']);
    const remove = button('×', () => board.delete(['tasks', this.#index]), 'Delete task');
    const footer = h('footer', {}, this.#labels, this.#column, remove);
    this.element = h(
      'li',
      { class: 'task card' },
      this.title.view.dom,
      this.#notes.view.dom,
      footer,
    );
  }

  show({ column, labels }: Task, index: number): void {
    this.#index = index;
    this.title.bind(`/tasks/${index}/title`);
    this.#notes.bind(`/tasks/${index}/notes`);
    this.#column.value = column;
    this.#labels.replaceChildren(...[labels].flat().map((label) => h('span', {}, String(label))));
  }

  dispose(): void {
    this.title.view.destroy();
    this.#notes.view.destroy();
  }
}

/** The example board: a title, and tasks in three columns. */
export function boardView(session: Session<Board>): HTMLElement {
  const board = session.model;
  const title = new Editor(session, 'Board title', placeholder('Title'));
  const lists = { todo: h('ul'), doing: h('ul'), done: h('ul') };
  const columns = Object.keys(COLUMNS) as Task['column'][];
  let cards = new Map<string, Card>();

  function render(): void {
    const focused = document.activeElement as HTMLElement;
    const previous = cards;
    const placed = new Map(columns.map((column) => [column, [] as HTMLElement[]]));
    cards = new Map();
    title.bind('/title');
    // A file or a peer can break the schema. Such a board is shown as far as it goes.
    const tasks = board.get(['tasks']);
    for (const [index, task] of Array.isArray(tasks) ? tasks.entries() : []) {
      if (!task) continue;
      const key = cards.has(task.id) ? `${task.id} ${index}` : task.id;
      const card = previous.get(key) ?? new Card(session);
      card.show(task, index);
      cards.set(key, card);
      (placed.get(task.column) ?? placed.get('todo')!).push(card.element);
    }
    for (const [key, card] of previous) if (!cards.has(key)) card.dispose();
    for (const [column, elements] of placed) setChildren(lists[column], elements);
    // A card that changes column leaves the page for a moment, and so loses the focus.
    if (focused !== document.activeElement) (EditorView.findFromDOM(focused) ?? focused).focus();
  }

  function add(column: Task['column']): void {
    const id = crypto.randomUUID();
    board.push(['tasks'], { id, title: '', column });
    render();
    cards.get(id)!.title.view.focus();
  }

  const renderSoon = batched(render);
  board.changed.connect((_, { contentChanges = [] }) => {
    if (contentChanges.some(({ type }) => type !== 'text')) renderSoon();
  });
  render();

  const sections = columns.map((column) => {
    const name = COLUMNS[column];
    const adder = button('+ Task', () => add(column), `Add a task to ${name}`);
    return h('section', { 'aria-label': name }, h('h2', {}, name), lists[column], adder);
  });
  return h('div', { class: 'board' }, title.view.dom, ...sections);
}
