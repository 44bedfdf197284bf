import { hasArrived, idOf, transactionOf, type IdSet } from '@ydocs/core/internal';
import type { Store } from '../store.js';
import {
  follow,
  isCutOff,
  pin,
  seek,
  textAt,
  type Anchor,
  type Spot,
  type TextSpot,
} from './anchor.js';
import { find } from './find.js';
import { occurrences } from './occurrences.js';
import { isAkin } from './parts.js';
import { candidate, describe, type Interval } from './quote.js';
import type { Texts } from './texts.js';
import type { View } from './view.js';

/** Among more new texts than this, only an unchanged copy is looked for. */
const MAX_SEARCHED_TEXTS = 50;

/** A thread's place. `byQuote` says that its marks do not lead there. */
export type Location = Spot & { byQuote?: boolean };

/** Finds where threads are, when asked, and remembers it until the next edit. */
export class Locator {
  /** By thread, its last text and range, if that text was deleted whole, as in a move by stock. */
  readonly lastSeen = new Map<string, Interval & { string: string }>();
  readonly #known = new Map<string, Location | null>();
  #isStale = false;
  /** False while nobody reports edits, so that nothing can be remembered. */
  isTracked = false;

  constructor(
    private readonly store: Store,
    private readonly current: Texts,
  ) {}

  /** The texts as they are now. */
  get texts(): Texts {
    this.#refresh();
    return this.current;
  }

  /** Forgets where one thread is. Without an id, forgets the texts and all threads. */
  forget(id?: string): void {
    if (id === undefined) this.#isStale = true;
    else this.#known.delete(id);
  }

  /** The anchor from a thread's creation or last accept, then where that was found again. */
  anchors(id: string): Anchor[] {
    const [key, first] = this.#origin(id);
    return first ? [first, this.store.get('pin', id, key) ?? []].flat() : [];
  }

  locate(id: string): Location | null {
    const { texts } = this;
    if (!this.#known.has(id)) this.#known.set(id, this.#search(texts, id) ?? null);
    return this.#known.get(id)!;
  }

  /** Where a thread is if `written` restored an end of it, as only the undoing replica can tell. */
  restored(id: string, written: IdSet): TextSpot | undefined {
    const { texts } = this;
    for (const anchor of this.anchors(id)) {
      const spot = follow(texts, anchor, true);
      if (!spot?.alive) continue;
      const { view } = spot;
      const names = anchor.quote
        ? edgesOf(spot).map((index) => texts.nameAt(view, index))
        : [view.text.parent && idOf(view.text)];
      if (names.some((name) => name && written.has(name))) return spot;
    }
    return undefined;
  }

  /** Where a thread's quote is, if the edit that deleted it wrote it once more, as a reload may. */
  rewritten(id: string, written: IdSet): TextSpot | undefined {
    const { texts } = this;
    const anchor = this.anchors(id).at(-1);
    const exact = anchor?.quote?.exact;
    const view = exact && follow(texts, anchor)?.view;
    if (!view) return undefined;
    const [start, other] = occurrences(view.string, exact, 50).filter((at) =>
      written.has(texts.nameAt(view, at)!),
    );
    if (start === undefined || other !== undefined) return undefined;
    return { view, start, end: start + exact.length };
  }

  /** Where a thread is if the edit that removed its text made a copy of it, among `made`. */
  inherited(id: string, made: () => View[]): TextSpot | undefined {
    const anchor = this.anchors(id).at(-1);
    if (!anchor || !isCutOff(this.texts, anchor)) return undefined;
    const newTexts = made().filter(({ part }) => isAkin(part, anchor.part));
    const seen = this.lastSeen.get(id);
    let spots = newTexts.flatMap((view) =>
      view.string === seen?.string ? { view, start: seen.start, end: seen.end } : [],
    );
    if (!spots.length && anchor.quote && newTexts.length <= MAX_SEARCHED_TEXTS) {
      const quote = seen ? describe(seen.string, seen) : anchor.quote;
      spots = newTexts.flatMap((view) => {
        const found = find(view.string, quote);
        return found ? { view, start: found.start, end: found.end } : [];
      });
    }
    return spots.length === 1 ? spots[0] : undefined;
  }

  /** Shares where threads were found, so that every replica follows them from there. */
  share(spots: Map<string, TextSpot>): void {
    const { store, texts } = this;
    if (!spots.size) return;
    store.write(() => {
      for (const [id, spot] of spots) {
        const anchor = pin(texts, spot, !!this.anchors(id)[0].quote);
        store.set('pin', id, this.#origin(id)[0], anchor);
        this.lastSeen.delete(id);
        this.forget(id);
      }
    }, false);
  }

  /**
   * A thread's first anchor, and the key under which a pin for it is stored. A range takes the
   * anchor of its winning claim. A thread on a whole part or document keeps its own.
   */
  #origin(id: string): [key: string, anchor?: Anchor] {
    const anchor = this.store.get('head', id)?.anchor;
    const [winner] = anchor && !anchor.quote ? [] : this.store.claims(id);
    return winner ? [winner[0], winner[1].anchor] : ['', anchor];
  }

  #refresh(): void {
    const open = transactionOf(this.store.doc);
    const isEditing = !!open && !this.store.wrote(open);
    if (this.#isStale || isEditing || !this.isTracked) {
      this.current.forget();
      this.#known.clear();
    }
    this.#isStale = isEditing;
  }

  #search(texts: Texts, id: string): Location | undefined {
    const anchors = this.anchors(id);
    const anchor = anchors.at(-1);
    if (!anchor) return undefined;
    const { quote, part, marks } = anchor;
    if (!quote && part === undefined) {
      const view = texts.view(undefined);
      return { view, start: 0, end: view?.text.length ?? 0 };
    }
    const spots = anchors.map((each) => follow(texts, each));
    const intact = spots.find((spot, i) => spot?.alive && textAt(spot) === anchors[i].quote?.exact);
    if (intact) return intact;
    const live = spots.findLast((spot) => spot?.alive);
    if (live) return regrown(live, anchor) ?? live;
    // The marked characters have not reached this replica yet.
    if (marks?.some(({ item }) => item && !hasArrived(texts.doc, item))) return undefined;

    // The range was deleted, but the text that held it is still there.
    const deletedAt = spots.at(-1);
    if (deletedAt) {
      const found = find(deletedAt.view.string, quote!, { near: deletedAt.start });
      return found && { start: found.start, end: found.end, view: deletedAt.view, byQuote: true };
    }
    // The marks lead nowhere, or there are none.
    const seen = quote && this.lastSeen.get(id);
    const recent = seen && { ...anchor, quote: describe(seen.string, seen), at: seen.start };
    const found = (recent && seek(texts, recent)) ?? seek(texts, anchor);
    return found && { ...found, byQuote: true };
  }
}

/** The indexes of the characters that hold a range or a point in place. */
export const edgesOf = ({ start, end }: Interval): number[] =>
  start < end ? [start, end - 1] : [start - 1, start];

/** The whole quote, if a peer's undo has put a deleted end of it back under new ids. */
function regrown({ view, start, end }: TextSpot, { quote }: Anchor): Location | undefined {
  const length = quote?.exact.length ?? 0;
  if (!quote || !length || end - start === length) return undefined;
  for (const from of [end - length, start]) {
    if (from < 0 || !view.string.startsWith(quote.exact, from)) continue;
    const { before, after } = candidate(view.string, quote, from, from + length);
    if (before >= Math.min(4, quote.prefix.length) && after >= Math.min(4, quote.suffix.length))
      return { view, start: from, end: from + length, byQuote: true };
  }
  return undefined;
}
