import { Compartment } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { AnnotationRange } from '@ydocs/annotations';
import type { Frozen } from '@ydocs/core';
import type { CellState } from '@ydocs/notebook';
import { button, h } from '../dom.js';
import { createEditor, languageOf } from '../editor.js';
import { renderMarkdown } from '../markup/markup.js';
import { outputView } from '../markup/output.js';
import type { Opened } from '../open.js';
import { compose } from '../panels/compose.js';
import { paint } from './prose.js';

/** What a cell's buttons ask of its notebook. */
export interface CellActions {
  addBelow(id: string): void;
  move(id: string, step: 1 | -1): void;
  remove(id: string): void;
}

const language = new Compartment();

/** One cell. Far from the screen it is only its text; near it, an editor with its outputs or rendering. */
export class CellView {
  readonly element: HTMLElement;
  /** Present while it is near the screen. */
  #parts?: { editor: EditorView; prompt: HTMLElement; rendered: HTMLElement; toggle: HTMLElement };
  #drawn?: Frozen<CellState>;
  #ranges: AnnotationRange[] = [];

  constructor(
    private readonly opened: Opened,
    private cell: Frozen<CellState>,
    private readonly actions: CellActions,
  ) {
    this.element = h('section', { class: 'cell', tabindex: '-1', 'data-id': cell.id });
    this.#draw();
  }

  show(cell: Frozen<CellState>): void {
    this.cell = cell;
    if (cell !== this.#drawn) this.#draw();
  }

  /** Highlights the threads that are not in its editor. */
  mark(ranges = this.#ranges): void {
    this.#ranges = ranges;
    if (!this.#parts) return;
    const { rendered } = this.#parts;
    if (this.cell.cell_type === 'markdown') return paint(rendered, this.cell.source, ranges);
    Array.from(rendered.children).forEach((element, index) =>
      element.classList.toggle(
        'commented',
        ranges.some(({ output }) => output === index),
      ),
    );
  }

  wake(): void {
    if (this.#parts) return;
    const { opened, actions } = this;
    const { id, cell_type } = this.cell;
    const editor = createEditor(opened, id, `${cell_type} source`, [
      language.of([]),
      // As when a split brings the cursor here.
      EditorView.updateListener.of(
        ({ selectionSet, view }) => selectionSet && view.dom.hidden && this.edit(),
      ),
    ]);
    const toggle = button('Edit', () => this.edit(!!editor.dom.hidden));
    const prompt = h('span', { class: 'prompt' });
    const rendered = h('div', { class: 'rendered' });
    const buttons = [
      button('↑', () => actions.move(id, -1), 'Move up'),
      button('↓', () => actions.move(id, 1), 'Move down'),
      button('+', () => actions.addBelow(id), 'Add a cell below'),
      button('×', () => actions.remove(id), 'Delete cell'),
    ];
    editor.dom.onkeydown = ({ key }) => {
      if (key === 'Escape' && !toggle.hidden) this.edit(false);
    };
    this.#parts = { editor, prompt, rendered, toggle };
    this.#drawn = undefined;
    this.element.style.height = '';
    this.element.replaceChildren(
      prompt,
      editor.dom,
      rendered,
      h('div', { class: 'actions' }, toggle, ...buttons),
    );
    this.#draw();
  }

  /** It keeps its height, so that the page does not jump. */
  sleep(height?: number): void {
    if (!this.#parts) return;
    paint(this.#parts.rendered, '', []);
    this.#parts.editor.destroy();
    this.#parts = undefined;
    if (height) this.element.style.height = `${height}px`;
    this.#draw();
  }

  /** Opens its source and puts the cursor there, or closes a Markdown cell's. */
  edit(isOpen = true): void {
    this.wake();
    const { editor, toggle } = this.#parts!;
    editor.dom.hidden = !isOpen;
    toggle.textContent = isOpen ? 'Done' : 'Edit';
    (isOpen ? editor : toggle).focus();
  }

  #draw(): void {
    const { cell, element } = this;
    const { id: part, cell_type: type, source, outputs = [] } = cell;
    const old = this.#drawn;
    this.#drawn = cell;
    element.dataset.type = type;
    element.ariaLabel = `${type} cell`;
    if (!this.#parts) return element.replaceChildren(h('pre', { class: 'asleep' }, source));
    const { editor, prompt, rendered, toggle } = this.#parts;
    if (type !== old?.cell_type) {
      editor.dispatch({ effects: language.reconfigure(languageOf(type)) });
      toggle.hidden = type !== 'markdown';
      editor.dom.hidden = type === 'markdown' && !editor.hasFocus;
      toggle.textContent = editor.dom.hidden ? 'Edit' : 'Done';
    }
    prompt.textContent = type === 'code' ? `[${cell.execution_count ?? ' '}]` : '';
    if (type === 'markdown')
      rendered.replaceChildren(renderMarkdown(source, this.opened.path, cell.attachments));
    else if (type !== old?.cell_type || cell.outputs !== old.outputs) {
      const views = outputs.map((data, output) => {
        const comment = button(
          'Comment',
          () => compose(this.opened, 'Comment', { part, start: 0, end: 0, output }),
          'Comment on this output',
        );
        return h('div', { class: 'output' }, outputView(data, this.opened.path), comment);
      });
      rendered.replaceChildren(...views);
    }
    this.mark();
  }
}
