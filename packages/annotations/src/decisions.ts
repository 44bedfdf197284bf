// Applies a suggestion once, however many replicas accept it at the same time.
//
// An accept is an ordinary edit, and Yjs keeps both of two concurrent insertions. So each accept
// also stores a claim: a record of the ids of the characters that it wrote. Of a thread's claims one
// wins, and every replica deletes what the others wrote.
//
//     replica A    "teh" -> "the"     claim A, round 1
//     replica B    "teh" -> "the"     claim B, round 1
//     merged       "thethe"           B wins the tie, so both replicas delete what A wrote: "the"
//
// Undo and redo belong to the document's history, which reverts the text but not the claim. They
// therefore get claims of their own, afterwards: `noteUndo` sees which accepts a step reverted, and
// `settle` erases what the thread's claims wrote and makes a claim for the earlier wording.
//
// A claim can also lose its text, when a copy that lacks the accept replaces a whole cell. It is
// then marked void, and no longer counts: see lost-claims.ts.
//
// Invariants:
//   - The winner depends on the records alone, so replicas with the same records agree. It has the
//     highest round, then the most accepted suggestions, then the greatest key (`Store.claims`).
//   - A new claim's round is one more than the winner's, so it beats every claim that counted when
//     it was made.
//   - A claim is written once, and never changed or removed.
//   - Erasing deletes only characters that a claim lists. What someone typed among them stays, and
//     it does no harm if several replicas erase the same claim.
//   - While the winner's own text is cut off, the losers' characters are left alone.
import type { YDocument } from '@ydocs/core';
import { IdSet, nextId, transact, type Id, type IdRange, type Step } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { follow, isCutOff, pin, textAt, type Anchor, type TextSpot } from './anchors/anchor.js';
import type { Locator } from './anchors/locator.js';
import type { Place, Texts } from './anchors/texts.js';
import type { View } from './anchors/view.js';
import { lostClaims } from './lost-claims.js';
import type { Claim, Store } from './store.js';

/** The origins of an accept, and of the edits that keep it applied once. */
const ACCEPT = 'ydocs:accept';
const SETTLE = 'ydocs:settle';

/** A thread's text and accepted suggestions, before or after an accept. */
interface Wording {
  accepted: Claim['accepted'];
  text: string;
  anchor: Anchor;
}

/** What one step of the document's history did to a thread. */
interface Transition {
  id: string;
  from: Wording;
  to: Wording;
}

/** An undo or redo that has changed the text, and has no claims yet. */
interface Reversal {
  transitions: Transition[];
  /** The characters that it put back. */
  written: IdSet;
  /** The stack, and the index in it, at which the history puts the step that would reverse it. */
  opposite: Step[];
  depth: number;
}

type Host = Pick<YDocument, 'undoManager' | 'dirty'>;

/** Makes a document's claims, and keeps its text in line with the winning ones. */
export class Decisions {
  /** This replica's accepts, by the id of their claim, which their undo step holds. */
  readonly #accepts = new Map<Id, Transition>();
  /** What the steps that undo and redo made have done. Their claims came later, so they hold none. */
  readonly #steps = new WeakMap<Step, Transition[]>();
  readonly #reversals: Reversal[] = [];
  /** The threads that have a losing claim, and those of them to look at. */
  readonly #contested = new Set<string>();
  readonly #due = new Set<string>();

  constructor(
    private readonly document: Host,
    private readonly store: Store,
    private readonly locator: Locator,
  ) {}

  /** Replaces a thread's range, as an edit that the text's own history takes in. */
  accept(id: string, spot: TextSpot, entry: string, text: string): void {
    const { store, locator, document } = this;
    const accepted = store.claims(id)[0]?.[1].accepted ?? [];
    const from = { accepted, text: textAt(spot), anchor: pin(locator.texts, spot) };
    document.undoManager.stopCapturing();
    store.doc.transact(() => {
      const wrote = this.#insert(spot, text);
      spot.view.text.delete(spot.start + text.length, spot.end - spot.start);
      const key = nextId(store.doc);
      const to = this.#claim(id, { ...spot, end: spot.start + text.length }, wrote, [
        ...accepted,
        [entry, text],
      ]);
      this.#accepts.set(key, { id, from, to });
    }, ACCEPT);
    document.undoManager.stopCapturing();
    document.dirty = true;
  }

  /** Has the next `settle` look for losers' text in a thread, or in all. */
  review(id?: string): void {
    if (id === undefined) {
      for (const contested of this.#contested) this.#due.add(contested);
      return;
    }
    if (this.store.claims(id).length > 1) this.#contested.add(id);
    this.#due.add(id);
  }

  /** Notes the accepts that an undo or redo is reverting. */
  noteUndo(history: Y.UndoManager, inserted: IdRange[]): void {
    const step = history.currStackItem;
    if (!step) return;
    const ids = new IdSet(step.insertions.clients);
    const transitions =
      this.#steps.get(step) ??
      [...this.#accepts].flatMap(([key, transition]) => (ids.has(key) ? transition : []));
    const opposite = history.undoing ? history.redoStack : history.undoStack;
    const written = new IdSet().addAll(inserted);
    if (transitions.length)
      this.#reversals.push({ transitions, written, opposite, depth: opposite.length });
  }

  /** Makes claims for what was undone or redone, and deletes the text of losing claims. */
  settle(): void {
    for (const { transitions, written, opposite, depth } of this.#reversals.splice(0)) {
      const back: Transition[] = [];
      const revert = (): void => {
        for (const transition of transitions.toReversed())
          back.push(...this.#revert(transition, written));
      };
      transact(this.store.doc, revert, SETTLE);
      if (opposite[depth]) this.#steps.set(opposite[depth], back);
    }
    const losers = [...this.#due].flatMap((id) => {
      const [winner, ...others] = this.store.claims(id);
      // A winner whose text has gone displaces nobody.
      return others.length && !isCutOff(this.locator.texts, winner[1].anchor) ? others : [];
    });
    this.#due.clear();
    this.#erase(losers);
  }

  /** Voids those of a thread's claims that were lost with their text. `made` gives new texts. */
  reconcile(id: string, made: () => View[]): void {
    const { store, locator } = this;
    const lost = lostClaims(store, locator.texts, id, made);
    if (!lost.length) return;
    store.write(() => lost.forEach((key) => store.set('void', id, key, true)), false);
  }

  /** Restores the wording from before a transition, and returns the opposite one if it could. */
  #revert({ id, from, to }: Transition, written: IdSet): Transition[] {
    const { locator } = this;
    const claims = this.store.claims(id);
    if (!follow(locator.texts, to.anchor)) return [];
    this.#erase(claims);
    const { texts } = locator;
    let spot: TextSpot | undefined = from.text ? follow(texts, from.anchor, true) : undefined;
    let wrote = spot ? writtenIn(texts, spot, written) : new IdSet();
    // The history restores only what its own step deleted, and a rival may have come first.
    if (!spot || !wrote.clients.size) {
      const { view, start } =
        follow(texts, claims[0]?.[1].anchor ?? to.anchor) ?? follow(texts, to.anchor)!;
      spot = { view, start, end: start + from.text.length };
      wrote = this.#insert(spot, from.text);
    }
    return [{ id, from: to, to: this.#claim(id, spot, wrote, from.accepted) }];
  }

  #insert({ view, start }: TextSpot, text: string): IdSet {
    const first = nextId(this.store.doc);
    view.text.insert(start, text);
    return text ? new IdSet().add({ ...first, length: text.length }) : new IdSet();
  }

  /** Stores a claim for the text that was just written at a spot. */
  #claim(id: string, spot: TextSpot, wrote: IdSet, accepted: Claim['accepted']): Wording {
    const { store } = this;
    this.locator.forget();
    const { texts } = this.locator;
    const now = { ...spot, view: texts.view(spot.view.part)! };
    const anchor = pin(texts, now);
    const { client, clock } = nextId(store.doc);
    store.set('claim', id, `${client}-${clock}`, {
      round: (store.claims(id)[0]?.[1].round ?? 0) + 1,
      accepted,
      wrote: Array.from(wrote, ({ client, clock, length }) => [client, clock, length]),
      anchor,
    });
    return { accepted, text: textAt(now), anchor };
  }

  /** Deletes what is left of the characters that claims wrote. */
  #erase(claims: [string, Claim][]): void {
    const { texts } = this.locator;
    const indexesByText = new Map<Y.Text, Set<number>>();
    for (const [, claim] of claims) {
      for (const { view, index } of remainsOf(texts, claim)) {
        const indexes = indexesByText.get(view.text) ?? new Set<number>();
        indexes.add(index);
        indexesByText.set(view.text, indexes);
      }
    }
    if (!indexesByText.size) return;
    const erase = (): void => {
      for (const [text, indexes] of indexesByText) deleteAt(text, indexes);
    };
    transact(this.store.doc, erase, SETTLE);
  }
}

/** The characters of a spot that are among `written`. */
function writtenIn(texts: Texts, { view, start, end }: TextSpot, written: IdSet): IdSet {
  const ids = new IdSet();
  for (let index = start; index < end; index++) {
    const name = texts.nameAt(view, index)!;
    if (written.has(name)) ids.add({ ...name, length: 1 });
  }
  return ids;
}

/** The places of the characters that a claim wrote, and that nobody has deleted. */
function remainsOf(texts: Texts, { wrote, anchor: { marks, quote } }: Claim): Place[] {
  if (!marks || !quote) return [];
  const places: Place[] = [];
  for (const [client, first, length] of wrote) {
    const at = (clock: number, assoc: number): Place | undefined =>
      texts.resolve({ ...marks[0], item: { client, clock }, assoc });
    const isAllDeleted = at(first, 0)?.index === at(first + length - 1, -1)?.index;
    if (isAllDeleted) continue;
    // A peer may state any length, but a claim wrote no more than it quotes.
    const end = first + Math.min(length, quote.exact.length);
    for (let clock = first; clock < end; clock++) {
      const place = at(clock, 0);
      if (!place) continue;
      // A deleted character resolves to the place of another.
      const name = texts.nameAt(place.view, place.index);
      if (name && name.client === client && name.clock === clock) places.push(place);
    }
  }
  return places;
}

/** Deletes run by run from the end, which keeps the indexes true and surrogate pairs whole. */
function deleteAt(text: Y.Text, indexes: Set<number>): void {
  for (const last of [...indexes].sort((a, b) => b - a)) {
    if (indexes.has(last + 1)) continue;
    let start = last;
    while (indexes.has(start - 1)) start--;
    text.delete(start, last + 1 - start);
  }
}
