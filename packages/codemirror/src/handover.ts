// Takes the cursor along when a split or a merge puts its text in another cell, so that the next key
// goes where the last one went. The editor that had it leaves a note, and the other cell's picks that
// up. Either may be made or destroyed meanwhile, in any order.
import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import type * as Y from 'yjs';
import { bindingOf, caughtUp } from './binding.js';
import type { Model } from './part.js';

/** An editor that comes more milliseconds later than this would surprise by taking the focus. */
const PATIENCE = 1000;

interface Note {
  anchor: Y.RelativePosition;
  head: Y.RelativePosition;
  from: EditorView;
  time: number;
}

const notes = new WeakMap<Model, Note>();

class Handover {
  /** The selection and its text, from before the transactions that are under way. */
  #held?: Pick<Note, 'anchor' | 'head'> & { text: Y.Text };

  constructor(
    private readonly view: EditorView,
    private readonly document: Model,
  ) {
    document.ydoc.on('beforeAllTransactions', this.#hold);
    document.ydoc.on('afterAllTransactions', this.#leaveNote);
  }

  update({ transactions }: ViewUpdate): void {
    if (transactions.some(({ effects }) => effects.some((effect) => effect.is(caughtUp))))
      queueMicrotask(() => this.#pickUp());
    const isOwn = notes.get(this.document)?.from === this.view;
    if (isOwn && transactions.some(({ selection }) => selection)) notes.delete(this.document);
  }

  destroy(): void {
    this.document.ydoc.off('beforeAllTransactions', this.#hold);
    this.document.ydoc.off('afterAllTransactions', this.#leaveNote);
  }

  readonly #hold = (): void => {
    const { view } = this;
    const texts = this.document.sharedTexts!;
    const bound = view.root.activeElement === view.contentDOM ? bindingOf(view) : null;
    if (!bound?.isInStep || !bound.text || !texts.createPosition) return;
    const { name } = bound.part;
    const { main } = view.state.selection;
    const [anchor, head] = [main.anchor, main.head].map((at) =>
      texts.createPosition!(name, at, -1),
    );
    this.#held = { anchor, head, text: bound.text };
  };

  readonly #leaveNote = (): void => {
    const held = this.#held;
    this.#held = undefined;
    if (held && bindingOf(this.view)?.part.find() !== held.text)
      notes.set(this.document, { ...held, from: this.view, time: Date.now() });
  };

  #pickUp(): void {
    const { view, document } = this;
    const note = notes.get(document);
    const bound = bindingOf(view);
    if (!note || note.from === view || Date.now() - note.time > PATIENCE || !bound?.isInStep)
      return;
    const [anchor, head] = [note.anchor, note.head].map((at) =>
      document.sharedTexts!.resolvePosition!(at),
    );
    if (!head || !bound.text || head.part !== bound.part.name) return;
    // After a move the first editor still has the cursor, and this one is a second on the same cell.
    if (note.from.dom.isConnected && bindingOf(note.from)?.part.name === head.part) return;
    notes.delete(document);
    const start = anchor?.part === head.part ? anchor! : head;
    view.dispatch({ selection: { anchor: start.index, head: head.index }, scrollIntoView: true });
    view.focus();
  }
}

export function handover(document: Model): Extension {
  return ViewPlugin.define((view) => new Handover(view, document));
}
