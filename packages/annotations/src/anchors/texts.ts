import type { SharedTexts } from '@ydocs/core';
import { forEachSpan, hasArrived, idOf, type Id, type IdSet } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Interval } from './quote.js';
import { View } from './view.js';

/** A Yjs relative position, as JSON. */
export interface Position {
  type?: Id;
  tname?: string;
  item?: Id;
  assoc: number;
}

export interface Place {
  view: View;
  index: number;
}

/** All the parts as one string, to search for text whose part is not known. */
export interface Joined {
  string: string;
  starts: Map<View, number>;
}

export const SEPARATOR = '\n\u001e\n';

/** A document's texts and positions, with what is costly remembered until `forget`. */
export class Texts {
  readonly #views = new Map<string | undefined, View | undefined>();
  #byText?: Map<unknown, View>;
  #joined?: Joined;

  constructor(
    readonly doc: Y.Doc,
    private readonly shared: SharedTexts | undefined,
  ) {}

  /** Whether the document is made of parts, rather than being one text or having none. */
  get hasParts(): boolean {
    return !!this.shared && !this.view(undefined);
  }

  forget(): void {
    if (this.#views.size) this.#views.clear();
    this.#byText = undefined;
    this.#joined = undefined;
  }

  view(part: string | undefined): View | undefined {
    if (!this.#views.has(part)) {
      const text = this.shared?.get(part);
      this.#views.set(part, text && new View(text, part));
    }
    return this.#views.get(part);
  }

  /** The texts that were created by the writes with these ids. */
  madeBy(written: IdSet): View[] {
    if (!written.clients.size) return [];
    return [...this.#all().values()].filter(({ text }) => text.parent && written.has(idOf(text)));
  }

  /** Whether a move, split or merge has made a text from another. */
  isCopy(view: View): boolean {
    return view.text.length > 0 && !this.#isOriginal(view, 0);
  }

  /** The stretches of text that the writes with these ids have added, and not copied. */
  runsOf(written: IdSet): (Interval & { view: View })[] {
    const byView = new Map<View, Interval[]>();
    for (const range of written) {
      forEachSpan(this.doc, range, (span, text) => {
        const view = !span.deleted && typeof span.content === 'string' && this.#all().get(text);
        if (!view) return;
        const start = view.indexOf(span, 0)!;
        if (!byView.has(view)) byView.set(view, []);
        byView.get(view)!.push({ start, end: start + span.length });
      });
    }
    return [...byView].flatMap(([view, pieces]) =>
      joinAdjacent(pieces)
        .filter(({ start }) => this.#isOriginal(view, start))
        .map((run) => ({ ...run, view })),
    );
  }

  joined(): Joined {
    if (this.#joined) return this.#joined;
    const starts = new Map<View, number>();
    let string = SEPARATOR;
    for (const view of this.#all().values()) {
      starts.set(view, string.length);
      string += view.string + SEPARATOR;
    }
    this.#joined = { string, starts };
    return this.#joined;
  }

  /** A position before the character at `index`, or if `assoc` is negative after the one before. */
  mark(view: View, index: number, assoc: number): Position {
    const { text, part } = view;
    if (this.shared?.createPosition) {
      return Y.relativePositionToJSON(this.shared.createPosition(part, index, assoc)) as Position;
    }
    const owner = text.parent ? { type: idOf(text) } : { tname: Y.findRootTypeKey(text) };
    return { ...owner, item: view.idAt(assoc < 0 ? index - 1 : index), assoc };
  }

  /** The id that names a character on every replica, through moves too. */
  nameAt(view: View, index: number): Id | undefined {
    return index >= 0 && index < view.text.length ? this.mark(view, index, 0).item : undefined;
  }

  /** Where a position is. With `follow` it is sure to follow what this replica's undo restored. */
  resolve(position: Position, follow = false): Place | undefined {
    const { item, assoc } = position;
    if (this.shared?.resolvePosition) {
      const found = this.shared.resolvePosition(Y.createRelativePositionFromJSON(position));
      return found ? placeIn(this.view(found.part), found.index) : undefined;
    }
    if (item && !follow) {
      const view = this.#viewHolding(item);
      return placeIn(view, view?.indexOf(item, assoc));
    }
    const relative = Y.createRelativePositionFromJSON(position);
    const found = Y.createAbsolutePositionFromRelativePosition(relative, this.doc);
    return placeIn(this.#all().get(found?.type), found?.index);
  }

  #isOriginal(view: View, index: number): boolean {
    const name = this.nameAt(view, index)!;
    const id = view.idAt(index)!;
    return name.client === id.client && name.clock === id.clock;
  }

  #viewHolding(character: Id): View | undefined {
    if (!hasArrived(this.doc, character)) return undefined;
    let view: View | undefined;
    forEachSpan(this.doc, { ...character, length: 1 }, (_, text) => {
      view = this.#all().get(text);
    });
    return view;
  }

  #all(): Map<unknown, View> {
    return (this.#byText ??= new Map(
      [undefined, ...(this.shared?.parts() ?? [])]
        .flatMap((part) => this.view(part) ?? [])
        .map((view) => [view.text, view]),
    ));
  }
}

function joinAdjacent(pieces: Interval[]): Interval[] {
  const runs: Interval[] = [];
  for (const piece of pieces.sort((a, b) => a.start - b.start)) {
    if (runs.at(-1)?.end === piece.start) runs.at(-1)!.end = piece.end;
    else runs.push(piece);
  }
  return runs;
}

function placeIn(view: View | undefined, index: number | undefined): Place | undefined {
  return view && index !== undefined ? { view, index } : undefined;
}
