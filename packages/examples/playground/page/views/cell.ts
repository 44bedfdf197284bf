import { markdown } from '@codemirror/lang-markdown';
import { python } from '@codemirror/lang-python';
import type { Extension } from '@codemirror/state';
import { YCodeCell, YMarkdownCell, type CellChange, type YCellType } from '@ydocs/cells';
import { button, h } from '../dom.js';
import { Editor } from '../editor/editor.js';
import { renderMarkdown } from '../markup.js';
import type { Session } from '../session.js';
import { outputView } from './output.js';

/** What a cell's buttons ask of its notebook. */
export interface CellActions {
  addBelow(id: string): void;
  move(id: string, step: 1 | -1): void;
  remove(id: string): void;
}

const LANGUAGES = new Map<string, Extension>([
  ['code', python()],
  ['markdown', markdown()],
]);

/** One cell: its editor, and its outputs or rendered Markdown. It outlives the cell's moves. */
export class CellView {
  readonly element: HTMLElement;
  readonly type: string;
  readonly #editor: Editor;
  readonly #prompt = h('span', { class: 'prompt' });
  readonly #rendered = h('div', { class: 'rendered' });
  readonly #toggle = button('Edit', () =>
    this.#editor.view.dom.hidden ? this.edit() : this.#close(),
  );
  #cell?: YCellType;

  constructor(session: Session, { id, cell_type }: YCellType, actions: CellActions) {
    const label = `${cell_type} cell`;
    this.type = cell_type;
    this.#editor = new Editor(session, `${cell_type} source`, LANGUAGES.get(cell_type));
    this.element = h(
      'section',
      { class: 'cell', tabindex: '-1', 'aria-label': label, 'data-id': id, 'data-type': cell_type },
      this.#prompt,
      this.#editor.view.dom,
      this.#rendered,
      h(
        'div',
        { class: 'actions' },
        ...(cell_type === 'markdown' ? [this.#toggle] : []),
        button('↑', () => actions.move(id, -1), 'Move up'),
        button('↓', () => actions.move(id, 1), 'Move down'),
        button('+', () => actions.addBelow(id), 'Add a cell below'),
        button('×', () => actions.remove(id), 'Delete cell'),
      ),
    );
    if (cell_type !== 'markdown') return;
    this.#setEditing(false);
    this.#rendered.ondblclick = () => this.edit();
    this.element.addEventListener('reveal', () => this.#setEditing(true));
    this.#editor.view.dom.onkeydown = ({ key }) => {
      if (key === 'Escape') this.#close();
    };
  }

  /** Follows a cell, or the copy that a move has made of it. */
  show(cell: YCellType): void {
    if (cell === this.#cell) return;
    this.#cell?.changed.disconnect(this.#onChange);
    this.#cell = cell;
    cell.changed.connect(this.#onChange);
    this.#editor.bind(cell.id);
    this.#render();
  }

  /** Puts the cursor in the cell's source. */
  edit(): void {
    this.#setEditing(true);
    this.#editor.view.focus();
  }

  /** Lets go of the cell. */
  dispose(): void {
    this.#cell?.changed.disconnect(this.#onChange);
    this.#editor.view.destroy();
  }

  #close(): void {
    this.#setEditing(false);
    this.#toggle.focus();
  }

  #setEditing(isEditing: boolean): void {
    this.#editor.view.dom.hidden = !isEditing;
    this.#toggle.textContent = isEditing ? 'Done' : 'Edit';
  }

  readonly #onChange = (_: unknown, { sourceChange, ...rest }: CellChange): void => {
    const isOnlyTyping = sourceChange && Object.keys(rest).length === 0;
    if (this.type === 'markdown' || !isOnlyTyping) this.#render();
  };

  #render(): void {
    const cell = this.#cell;
    if (cell instanceof YMarkdownCell) {
      this.#rendered.replaceChildren(renderMarkdown(cell.getSource(), cell.getAttachments()));
    } else if (cell instanceof YCodeCell) {
      this.#prompt.textContent = `[${cell.execution_count ?? ' '}]`;
      this.#rendered.replaceChildren(...cell.getOutputs().map(outputView));
    }
  }
}
