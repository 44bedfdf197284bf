// Keeps an editor equal to a shared text. y-codemirror.next does that for one `Y.Text`, but a move
// replaces a cell's text by a copy, and the editor must go over to that without being made again.
//
// The editor is either in step or behind:
//
//     in step    Its document equals `text`. Each side's edits go to the other at once, as they are.
//     behind     Something has happened that it cannot take at once: the text was replaced, or changed
//                while the editor was updating, or in transactions that overlap. `catchUp` then changes
//                the editor by a diff.
//
// `catchUp` waits for a microtask. By then, what was typed during a move has been replayed into the
// copy, so the diff is empty and neither the selection nor a composition notices. No key can come
// sooner. An edit that a program makes sooner is mapped over the diff.
import {
  Annotation,
  ChangeSet,
  EditorState,
  Facet,
  StateEffect,
  StateField,
  Transaction,
  type ChangeSpec,
  type Extension,
} from '@codemirror/state';
import { ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import { diffText } from '@ydocs/core';
import { isGone } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { Part, type Model } from './part.js';

/** Marks the editor's transactions that came from the text. */
const fromText = Annotation.define<true>();

/** Says, after each catching up, whether there is a text. */
export const caughtUp = StateEffect.define<boolean>();

const hasText = StateField.define<boolean>({
  create: () => true,
  update: (value, { effects }) => effects.findLast((effect) => effect.is(caughtUp))?.value ?? value,
  provide: (field) =>
    EditorState.readOnly.computeN([field], (state) => (state.field(field) ? [] : [true])),
});

function changesBetween(old: string, fresh: string): ChangeSet {
  const changes = diffText(old.toWellFormed(), fresh).map(({ start, end, from, to }) => ({
    from: start,
    to: end,
    insert: fresh.slice(from, to),
  }));
  return ChangeSet.of(changes, old.length, '\n');
}

function changesOf(delta: Y.YTextEvent['delta']): ChangeSpec[] {
  let from = 0;
  return delta.flatMap(({ insert, retain, delete: count = 0 }) => {
    const start = from;
    from += retain ?? count;
    return retain
      ? []
      : { from: start, to: from, insert: typeof insert === 'string' ? insert : '' };
  });
}

export class Binding {
  readonly part: Part;
  /** Undefined while the part is not in the document. */
  text?: Y.Text;
  readonly #doc: Y.Doc;
  #state: 'in step' | 'behind' | 'destroyed' = 'in step';
  /** The transactions that have begun since the document was last at rest. */
  #transactions = 0;
  #isWriting = false;
  /** What the editor has yet to take is this person's undo or redo. */
  #isUndo = false;

  constructor(
    private readonly view: EditorView,
    private readonly setup: { document: Model; part?: string },
  ) {
    this.part = new Part(setup.document, setup.part);
    this.#doc = setup.document.ydoc;
    this.#listen('on');
    this.#attach();
    this.#fallBehind();
  }

  /** Whether the editor's offsets are those of the text. */
  get isInStep(): boolean {
    return this.#state === 'in step' && !this.#isWriting;
  }

  /** Brings the editor in step now. It must not be updating. */
  catchUp(): void {
    if (this.#state !== 'behind') return;
    this.#state = 'in step';
    const text = this.#attach();
    const shown = this.view.state.doc.toString();
    this.#show(changesBetween(shown, text?.toString() ?? shown), [caughtUp.of(!!text)]);
  }

  update({ transactions }: ViewUpdate): void {
    for (const transaction of transactions) {
      if (transaction.docChanged && !transaction.annotation(fromText)) this.#write(transaction);
    }
  }

  destroy(): void {
    this.#state = 'destroyed';
    this.#listen('off');
    this.text?.unobserve(this.#onText);
  }

  #listen(method: 'on' | 'off'): void {
    this.#doc[method]('beforeTransaction', this.#onBegin);
    this.#doc[method]('afterTransaction', this.#onEnd);
    this.#doc[method]('afterAllTransactions', this.#onRest);
    this.setup.document.disposed[method === 'on' ? 'connect' : 'disconnect'](this.#fallBehind);
  }

  #attach(): Y.Text | undefined {
    const text = this.part.find();
    if (text === this.text) return text;
    this.text?.unobserve(this.#onText);
    text?.observe(this.#onText);
    this.text = text;
    return text;
  }

  readonly #fallBehind = (): void => {
    if (this.#state !== 'in step') return;
    this.#state = 'behind';
    queueMicrotask(() => this.catchUp());
  };

  readonly #onBegin = (): void => {
    this.#transactions++;
  };

  readonly #onRest = (): void => {
    this.#transactions = 0;
  };

  readonly #onEnd = ({ changed, local, origin }: Y.Transaction): void => {
    // Typing cannot bring a part, nor give its name to another text.
    const isTyping = [...changed.keys()].every((type) => type instanceof Y.Text);
    const hasGone = !!this.text && isGone(this.text);
    if (!hasGone && (isTyping || this.part.find() === this.text)) return;
    this.#isUndo ||= local && origin instanceof Y.UndoManager;
    this.#fallBehind();
  };

  readonly #onText = (event: Y.YTextEvent, { local, origin }: Y.Transaction): void => {
    if (origin === this) return;
    this.#isUndo = local && origin instanceof Y.UndoManager;
    // A delta also has what later transactions have written, and theirs have it again.
    if (this.#isWriting || this.#transactions > 1) this.#fallBehind();
    if (this.#state !== 'in step') return;
    try {
      this.#show(this.view.state.changes(changesOf(event.delta)));
    } catch {
      // The editor is in the middle of an update, which CodeMirror gives no way to ask about.
      this.#fallBehind();
    }
  };

  #show(changes: ChangeSet, effects: StateEffect<unknown>[] = []): void {
    let anchor: number | undefined;
    if (this.#isUndo && this.view.hasFocus) {
      changes.iterChangedRanges((_fromA, _toA, _fromB, toB) => {
        anchor = toB;
      });
    }
    this.#isUndo = false;
    this.view.dispatch({
      changes,
      effects,
      ...(anchor !== undefined && { selection: { anchor }, scrollIntoView: true }),
      annotations: [
        fromText.of(true),
        Transaction.remote.of(true),
        Transaction.addToHistory.of(false),
      ],
      filter: false,
    });
  }

  #write({ changes, startState }: Transaction): void {
    // Inside someone else's transaction, the text may be ahead, and the origin is not ours.
    if (this.#transactions) this.#fallBehind();
    const text = this.#state === 'behind' ? this.#attach() : this.text;
    if (!text) return;
    if (this.#state === 'behind')
      changes = changes.map(changesBetween(startState.doc.toString(), text.toString()));
    this.#isWriting = true;
    try {
      this.#doc.transact(() => {
        changes.iterChanges((fromA, toA, fromB, _toB, inserted) => {
          // Inserting first leaves a cursor at the end of the old text after the new.
          text.insert(fromB, inserted.toString().toWellFormed());
          text.delete(fromB + inserted.length, toA - fromA);
        });
      }, this);
    } finally {
      this.#isWriting = false;
    }
  }
}

const plugins = Facet.define<ViewPlugin<Binding>>();

export const bindingOf = (view: EditorView): Binding | null => {
  const [plugin] = view.state.facet(plugins);
  return plugin ? view.plugin(plugin) : null;
};

export function binding(document: Model, part: string | undefined): Extension {
  const plugin = ViewPlugin.define((view) => new Binding(view, { document, part }));
  return [hasText, plugin, plugins.of(plugin)];
}
