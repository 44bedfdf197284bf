// Marks the ranges of the open threads. Finding them looks at every thread, so a keystroke only shifts
// the marks, as it does the threads. Anything else has them found again.
import { StateEffect, StateField, type Extension, type Transaction } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  ViewPlugin,
  type DecorationSet,
  type ViewUpdate,
} from '@codemirror/view';
import type { YAnnotations } from '@ydocs/annotations';
import { bindingOf, caughtUp } from './binding.js';

const KEYSTROKE = 2;

const found = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.findLast((effect) => effect.is(found))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const theme = EditorView.baseTheme({
  '.cm-thread': { background: '#f0c23c40', borderBottom: '2px solid #f0c23c' },
  '.cm-thread.cm-suggestion': { background: '#4cb78240', borderColor: '#4cb782' },
});

function marksOf(notes: YAnnotations, part: string | undefined): DecorationSet {
  const ranges = notes.all({ part }).flatMap((note) => {
    const { id, range, scope } = note;
    if (scope !== 'range' || !range || range.start === range.end || note.status !== 'open')
      return [];
    const isSuggestion = note.entries.some(({ status }) => status === 'open');
    const name = isSuggestion ? 'cm-thread cm-suggestion' : 'cm-thread';
    return Decoration.mark({ class: name, attributes: { 'data-thread': id } }).range(
      range.start,
      range.end,
    );
  });
  return Decoration.set(ranges, true);
}

function isSame(a: DecorationSet, b: DecorationSet): boolean {
  const other = b.iter();
  for (const own = a.iter(); own.value && other.value; own.next()) {
    if (own.from !== other.from || own.to !== other.to || !own.value.eq(other.value)) return false;
    other.next();
  }
  return a.size === b.size;
}

function isMoreThanKeystroke({ changes, effects }: Transaction): boolean {
  let size = 0;
  changes.iterChangedRanges((fromA, toA, fromB, toB) => {
    size += toA - fromA + (toB - fromB);
  });
  return size > KEYSTROKE || effects.some((effect) => effect.is(caughtUp));
}

class Highlighter {
  #state: 'current' | 'due' | 'destroyed' = 'current';

  constructor(
    private readonly view: EditorView,
    private readonly notes: YAnnotations,
  ) {
    this.#listen('observe');
  }

  update({ transactions }: ViewUpdate): void {
    if (transactions.some(isMoreThanKeystroke)) this.#refreshSoon();
  }

  destroy(): void {
    this.#state = 'destroyed';
    this.#listen('unobserve');
  }

  #listen(method: 'observe' | 'unobserve'): void {
    // A thread that goes to another place, and keeps one throughout, only changes its records.
    this.notes.ydoc.getMap('ydocs:annotations')[method](this.#refreshSoon);
    this.notes.changed[method === 'observe' ? 'connect' : 'disconnect'](this.#refreshSoon);
  }

  readonly #refreshSoon = (): void => {
    if (this.#state !== 'current') return;
    this.#state = 'due';
    queueMicrotask(() => this.#refresh());
  };

  #refresh(): void {
    const { view, notes } = this;
    if (this.#state !== 'due') return;
    const bound = bindingOf(view);
    bound?.catchUp();
    this.#state = 'current';
    const fresh =
      bound?.text && !notes.isDisposed ? marksOf(notes, bound.part.name) : Decoration.none;
    if (!isSame(fresh, view.state.field(marks))) view.dispatch({ effects: found.of(fresh) });
  }
}

export function highlights(notes: YAnnotations): Extension {
  return [marks, theme, ViewPlugin.define((view) => new Highlighter(view, notes))];
}
