import { hasArrived, transactionOf } from '@ydocs/core/internal';
import type { Store } from '../store.js';
import {
  follow,
  pin,
  pinOutput,
  seek,
  textAt,
  type Anchor,
  type Spot,
  type TextSpot,
} from './anchor.js';
import { find } from './find.js';
import { fits, hasLostWord, isRemnant } from './fit.js';
import { findOutput } from './outputs.js';
import { candidate, describe, type Quote } from './quote.js';
import type { Texts } from './texts.js';
import type { Sight } from './witnesses.js';

/** A thread's place. `byQuote` says that its marks do not lead there. On an output, the range is empty. */
export type Location = Spot & { byQuote?: boolean; output?: number };

/** A new place for a thread. With `lost`, it is where the thread was until it became an orphan with that quote. */
export type Placement = TextSpot & { overrules?: boolean; lost?: Quote };

/** Goes on from an anchor's text to its output, if it has one. Undefined if that output has gone. */
export function withOutput(spot: Spot, anchor: Anchor): Location | undefined {
  if (!anchor.output) return spot;
  const output = spot.view && findOutput(spot.view, anchor.output);
  return output === undefined ? undefined : { ...spot, start: 0, end: 0, output };
}

/** Finds where threads are, when asked, and remembers it until the next edit. */
export class Locator {
  /** By thread, its last text and range, if one edit has deleted that. */
  readonly lastSeen = new Map<string, Sight>();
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

  /** The anchor from a thread's creation, last accept or `retarget`, then where that was found again. */
  anchors(id: string): Anchor[] {
    const [key, first] = this.#origin(id);
    return first ? [first, this.store.get('pin', id, key) ?? []].flat() : [];
  }

  /** Where a person last put a thread, whatever has been accepted since. */
  firstAnchor(id: string): Anchor | undefined {
    return (this.store.get('target', id) ?? this.store.get('head', id))?.anchor;
  }

  locate(id: string): Location | null {
    const { texts } = this;
    if (!this.#known.has(id)) this.#known.set(id, this.#search(texts, id) ?? null);
    return this.#known.get(id)!;
  }

  /** Shares where threads were found, so that every replica follows them from there. */
  share(spots: Map<string, Placement>): void {
    const { store, texts } = this;
    if (!spots.size) return;
    store.write(() => {
      for (const [id, spot] of spots) {
        const { quote, output, overrules = spot.overrules } = this.anchors(id).at(-1)!;
        const anchor = output ? pinOutput(texts, spot.view, output) : pin(texts, spot, !!quote);
        if (spot.lost) {
          // These marks face away from each other, so they never hold any text.
          const [first, last] = [0, -1].map((assoc) => texts.mark(spot.view, spot.start, assoc));
          Object.assign(anchor, { quote: spot.lost, marks: [first, last] });
        } else this.lastSeen.delete(id);
        store.set('pin', id, this.#origin(id)[0], { ...anchor, overrules });
        this.forget(id);
      }
    }, false);
  }

  /**
   * A thread's first anchor, and the key under which a pin for it is stored. A range takes the
   * anchor of its winning claim, unless it was retargeted since. Any other thread keeps its own.
   */
  #origin(id: string): [key: string, anchor?: Anchor] {
    const target = this.store.get('target', id);
    const anchor = this.firstAnchor(id);
    const [winner] = anchor && !anchor.quote ? [] : this.store.claims(id);
    if (winner && winner[1].round > (target?.round ?? -Infinity))
      return [winner[0], winner[1].anchor];
    return [target?.key ?? '', anchor];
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
    const spot = this.#searchText(texts, id, anchor.overrules ? [anchor] : anchors);
    return spot && withOutput(spot, anchor);
  }

  #searchText(texts: Texts, id: string, anchors: Anchor[]): Location | undefined {
    const anchor = anchors.at(-1)!;
    const { quote, part, marks } = anchor;
    if (!quote && part === undefined) {
      const view = texts.view(undefined);
      return { view, start: 0, end: view?.text.length ?? 0 };
    }
    const spots = anchors.map((each) => follow(texts, each));
    const intact = spots.find((spot, i) => spot?.alive && textAt(spot) === anchors[i].quote?.exact);
    if (intact) return intact;
    const live = spots.findLast((spot) => spot?.alive);
    if (live) return regrown(live, anchor) ?? checked(live, anchor);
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

/**
 * Where marks lead, unless their quote is elsewhere: unchanged, while they have lost one of its words, or
 * in any form, while they do not fit it. The first is a line that was duplicated and then rewritten.
 */
function checked(live: TextSpot, { quote }: Anchor): Location | undefined {
  const { view } = live;
  if (!quote?.exact) return live;
  const now = textAt(live);
  const isFitting = fits(view.string, quote, live);
  if (isFitting && !(hasLostWord(now, quote) && view.string.includes(quote.exact))) return live;
  const found = find(view.string, quote, { near: live.start });
  const spot = found && { view, start: found.start, end: found.end, byQuote: true };
  if (spot && (!isFitting || textAt(spot) === quote.exact)) return spot;
  return isRemnant(now, quote) ? undefined : live;
}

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
