import type { YDocument } from '@ydocs/core';
import { IdSet, nextId, transact, type Id, type IdRange, type Step } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { follow, isCutOff, pin, textAt, type Anchor, type TextSpot } from './anchors/anchor.js';
import type { Locator } from './anchors/locator.js';
import type { View } from './anchors/view.js';
import { lostClaims } from './lost-claims.js';
import type { Claim, Store } from './store.js';

/** The origins of an accept, and of the edits that keep it applied once. */
const ACCEPT = 'ydocs:accept';
const SETTLE = 'ydocs:settle';

/** A thread's text and accepted suggestions, on one side of an accept. */
interface Side {
  accepted: Claim['accepted'];
  text: string;
  anchor: Anchor;
}

/** What an undo step did to a thread. */
interface Flip {
  id: string;
  from: Side;
  to: Side;
}

type Host = Pick<YDocument, 'undoManager' | 'dirty'>;

/**
 * Applies suggestions once. Each accept, undo and redo writes its text and a claim that names
 * the characters written. One claim wins, and every replica deletes what the others wrote.
 */
export class Decisions {
  /** This replica's accepts, by the id of their claim, which their undo step holds. */
  readonly #accepts = new Map<Id, Flip>();
  readonly #steps = new WeakMap<Step, Flip[]>();
  #reverted: { flips: Flip[]; written: IdSet; opposite: Step[]; depth: number }[] = [];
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
    if (id !== undefined && this.store.claims(id).length > 1) this.#contested.add(id);
    for (const each of id === undefined ? this.#contested : [id]) this.#due.add(each);
  }

  /** Notes the accepts that an undo or redo is reverting. */
  noteUndo(history: Y.UndoManager, inserted: IdRange[]): void {
    const step = history.currStackItem;
    if (!step) return;
    const ids = new IdSet(step.insertions.clients);
    const flips =
      this.#steps.get(step) ??
      [...this.#accepts].flatMap(([key, flip]) => (ids.has(key) ? flip : []));
    const opposite = history.undoing ? history.redoStack : history.undoStack;
    const written = new IdSet().addAll(inserted);
    if (flips.length) this.#reverted.push({ flips, written, opposite, depth: opposite.length });
  }

  /** Makes claims for what was undone or redone, and deletes the text of losing claims. */
  settle(): void {
    for (const { flips, written, opposite, depth } of this.#reverted.splice(0)) {
      const back: Flip[] = [];
      const revert = (): void => {
        for (const flip of flips.toReversed()) back.push(...this.#revert(flip, written));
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

  #revert({ id, from, to }: Flip, written: IdSet): Flip[] {
    const { locator } = this;
    const claims = this.store.claims(id);
    if (!follow(locator.texts, to.anchor)) return [];
    this.#erase(claims);
    const { texts } = locator;
    let spot: TextSpot | undefined = from.text ? follow(texts, from.anchor, true) : undefined;
    let wrote = new IdSet();
    for (let index = spot?.start ?? 0; spot && index < spot.end; index++) {
      const name = texts.nameAt(spot.view, index)!;
      if (written.has(name)) wrote.add({ ...name, length: 1 });
    }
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

  #claim(id: string, spot: TextSpot, wrote: IdSet, accepted: Claim['accepted']): Side {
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
    const doomed = new Map<Y.Text, Set<number>>();
    for (const [, { wrote, anchor }] of claims) {
      for (const [client, first, length] of anchor.marks && anchor.quote ? wrote : []) {
        const at = (clock: number, assoc: number): ReturnType<typeof texts.resolve> =>
          texts.resolve({ ...anchor.marks![0], item: { client, clock }, assoc });
        if (at(first, 0)?.index === at(first + length - 1, -1)?.index) continue;
        const end = Math.min(first + length, first + anchor.quote!.exact.length);
        for (let clock = first; clock < end; clock++) {
          const place = at(clock, 0);
          const name = place && texts.nameAt(place.view, place.index);
          if (name?.client !== client || name.clock !== clock) continue;
          const { text } = place!.view;
          doomed.set(text, (doomed.get(text) ?? new Set<number>()).add(place!.index));
        }
      }
    }
    if (!doomed.size) return;
    const erase = (): void =>
      doomed.forEach((indexes, text) => {
        // Run by run from the end, which keeps the indexes true and surrogate pairs whole.
        for (const last of [...indexes].sort((a, b) => b - a)) {
          if (indexes.has(last + 1)) continue;
          let start = last;
          while (indexes.has(start - 1)) start--;
          text.delete(start, last + 1 - start);
        }
      });
    transact(this.store.doc, erase, SETTLE);
  }
}
