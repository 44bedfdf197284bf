// Tells listeners what happened to each thread, and shares the places where threads were found
// again. anchors/anchor.ts defines the words for anchors, and decisions.ts those for claims.
//
// Finding a thread can mean searching a text, which is too slow for every keystroke. So the work
// has two steps. `#note` runs in each transaction, and only notes which threads it may have touched.
// `#settle` looks at those: at once after a larger edit, an undo or a change to the threads, and
// otherwise when typing pauses.
//
//     edit       key   key   key   paste    key   key
//     #note       x     x     x      x       x     x
//     #settle                        x             |-- PAUSE or more --x--x--x
//
// Any edit may bring an orphan's text back, so a pause also searches for every orphan. It does so
// in rounds of about `SLICE` milliseconds, between which other work can run.
//
// Invariants:
//   - Only `#settle` writes to the document or calls listeners, and never in an open transaction.
//   - `#settle` goes on until its own writes leave nothing due. Only then does it call listeners,
//     so they may edit the document.
//   - A thread's first change is `add`. Until its `delete`, `lost` and `found` alternate.
//   - Every edit makes the locator forget at once, so a thread's `range` does not wait for a pause.
import { deletedBy, IdSet, insertedBy, transactionOf, type IdRange } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { textAt, type TextSpot } from './anchors/anchor.js';
import { contentOf, editOf, type Edit } from './anchors/edit.js';
import type { Locator, Placement } from './anchors/locator.js';
import { Recovery } from './anchors/recovery.js';
import { Witnesses, type Sight } from './anchors/witnesses.js';
import type { AnnotationChange } from './api.js';
import type { Decisions } from './decisions.js';
import type { Store } from './store.js';

/** After this many milliseconds without an edit, typing has paused. */
const PAUSE = 200;
/** How long one round of looking for orphans may hold the thread, in milliseconds. */
const SLICE = 8;
/** An edit of at most this many UTF-16 units is a keystroke. */
const KEYSTROKE = 2;

/** How many larger edits a paste may come before its cut. */
const RECENT_EDITS = 4;

const sizeOf = (ranges: Iterable<IdRange>): number => {
  let size = 0;
  for (const { length } of ranges) size += length;
  return size;
};

/** Follows a document's transactions from `open` until `close`. */
export class Tracker {
  readonly #witnesses = new Witnesses();
  readonly #recovery: Recovery;
  /** The threads that listeners were told of, each with whether it had a place at the time. */
  readonly #announced = new Map<string, boolean>();
  readonly #orphans = new Set<string>();
  /** Those that have become orphans since the last keystroke. */
  readonly #justLost = new Set<string>();
  /** Threads that have lost an end, which an undo may restore. */
  readonly #damaged = new Set<string>();
  /** Threads on outputs, which have no witnesses. */
  readonly #onOutputs = new Set<string>();
  /** The threads that the next `#settle` looks at. */
  readonly #pending = new Set<string>();
  /** Those of them whose text was rewritten, with their sights and whether that was done here. */
  readonly #rewritten = new Map<string, { sight: Sight; isOwn: boolean }>();
  /** Those of them that get an `update`. */
  readonly #updated = new Set<string>();
  /** What larger edits inserted since threads were last looked at, and the share of local undos. */
  #written = new IdSet();
  #undone = new IdSet();
  /** What the last few looks found written, oldest first, and how many such looks there have been. */
  #recent: IdSet[] = [];
  #writes = 0;
  /** By thread, that count when it last got or lost its place. */
  readonly #since = new Map<string, number>();
  /** Whether there is work that does not wait for a pause. */
  #isDue = false;
  /** Keeps the writes of `#settle` from starting it again. */
  #isSettling = false;
  /** The orphans that have not been looked for since the last edit; undefined for all. */
  #unsought?: string[];
  #timer?: ReturnType<typeof setTimeout>;
  /** Whether there was an edit since the timer last fired. */
  #isTyping = false;

  constructor(
    private readonly store: Store,
    private readonly locator: Locator,
    private readonly decisions: Decisions,
    private readonly emit: (change: AnnotationChange) => void,
  ) {
    this.#recovery = new Recovery(locator);
  }

  open(): void {
    this.#subscribe('on');
    for (const id of this.store.ids()) {
      this.#pending.add(id);
      this.decisions.review(id);
    }
    this.#isDue = true;
    this.#settle();
  }

  close(): void {
    this.#subscribe('off');
    clearTimeout(this.#timer);
  }

  #subscribe(method: 'on' | 'off'): void {
    this.locator.isTracked = method === 'on';
    this.store.doc[method]('beforeTransaction', this.#forget);
    this.store.doc[method]('beforeObserverCalls', this.#note);
    this.store.doc[method]('afterAllTransactions', this.#settle);
  }

  readonly #forget = (transaction: Y.Transaction): void => {
    if (!this.store.wrote(transaction)) this.locator.forget();
  };

  readonly #note = (transaction: Y.Transaction): void => {
    const { store, locator, decisions } = this;
    const { changed, origin, local } = transaction;
    const keys = changed.get(store.map as never);
    const decided = keys && this.#noteRecords(keys);
    const hasContentChanged = changed.size > (keys ? 1 : 0);
    if (!hasContentChanged) return;

    locator.forget();
    const inserted = insertedBy(transaction);
    const deleted = deletedBy(transaction);
    const isUndo = local && origin instanceof Y.UndoManager;
    const isLarge = isUndo || sizeOf(inserted) > KEYSTROKE || sizeOf(deleted) > KEYSTROKE;
    const hit = new Set(this.#witnesses.hitBy(deleted));
    for (const id of hit) {
      this.#pending.add(id);
      this.#damaged.add(id);
    }
    if (deleted.clients.size && (isLarge || hit.size)) {
      const texts = isLarge ? changed.keys() : [];
      const sights = this.#witnesses.sights(texts, hit, new IdSet().addAll(inserted), deleted);
      for (const [id, sight] of sights) {
        if (!decided?.has(id) && (isLarge || sight.isGone))
          this.#noteSight(id, sight, local && !isUndo);
      }
    }
    if (this.#onOutputs.size && [...changed.keys()].some((type) => type instanceof Y.Array))
      for (const id of this.#onOutputs) this.#pending.add(id);
    if (isUndo) {
      this.#undone.addAll(inserted);
      decisions.noteUndo(origin, inserted);
    }
    if (isLarge) {
      this.#isDue = true;
      this.#written.addAll(inserted);
      // Moving a text, or replaying edits into a moved one, writes to a list at the root.
      if ([...changed.keys()].some((type) => type instanceof Y.Array && !type.parent))
        decisions.review();
    }
    if (!isLarge) this.#justLost.clear();
    this.#unsought = undefined;
    this.#isTyping = true;
    this.#wait(PAUSE);
  };

  #noteSight(id: string, sight: Sight, isOwn: boolean): void {
    const isCut = sight.cut.start < sight.cut.end;
    this.#pending.add(id);
    this.locator.lastSeen.set(id, sight);
    if (sight.isRewrite || isCut)
      this.#rewritten.set(id, { sight, isOwn: isOwn && sight.isRewrite });
  }

  /** Takes in changed keys of the store, and returns the threads whose claims changed. */
  #noteRecords(keys: Set<string | null>): Set<string> {
    const { store, locator, decisions } = this;
    const decided = new Set<string>();
    for (const key of keys) {
      const { id, kind } = store.learn(key!) ?? {};
      if (id === undefined) continue;
      this.#isDue = true;
      this.#pending.add(id);
      if (kind !== 'pin') this.#updated.add(id);
      if (kind === 'claim' || kind === 'void') decided.add(id);
      if (kind === 'pin' || kind === 'target') locator.forget(id);
      if (kind === 'target') locator.lastSeen.delete(id);
    }
    for (const id of decided) {
      decisions.review(id);
      locator.forget(id);
      // The text that was last seen is from before this accept or undo.
      if (locator.anchors(id)[0]?.quote) locator.lastSeen.delete(id);
    }
    return decided;
  }

  #wait(delay: number): void {
    const hasWork = this.#pending.size > 0 || this.#orphans.size > 0;
    if (this.#timer !== undefined || !hasWork) return;
    this.#timer = setTimeout(this.#onPause, delay);
    // It must not keep Node running.
    (this.#timer as { unref?(): void }).unref?.();
  }

  readonly #onPause = (): void => {
    this.#timer = undefined;
    if (this.#isTyping) {
      this.#isTyping = false;
      this.#wait(PAUSE);
      return;
    }
    this.#unsought ??= [...this.#orphans];
    const unsought = this.#unsought;
    const deadline = Date.now() + SLICE;
    while (unsought.length && Date.now() < deadline) {
      const id = unsought.pop()!;
      if (this.locator.locate(id)) this.#pending.add(id);
    }
    this.#isDue = true;
    this.#settle();
    if (unsought.length) this.#wait(0);
  };

  readonly #settle = (): void => {
    if (!this.#isDue || this.#isSettling || transactionOf(this.store.doc)) return;
    const changes: AnnotationChange[] = [];
    this.#isSettling = true;
    try {
      while (this.#isDue) {
        this.decisions.settle();
        this.#isDue = false;
        this.#look(changes);
      }
    } finally {
      this.#isSettling = false;
    }
    for (const change of changes) this.emit(change);
  };

  /** Finds the threads that may have been touched, pins those that moved, and adds their changes. */
  #look(changes: AnnotationChange[]): void {
    const { store, locator } = this;
    const written = this.#written;
    const undone = this.#undone;
    this.#written = new IdSet();
    this.#undone = new IdSet();
    const found: Map<string, Placement> = this.#restoredBy(undone);
    const ids = new Set([...this.#pending, ...found.keys(), ...this.#orphansIn(written)]);
    this.#pending.clear();
    const isEdit = written.clients.size > 0;
    const edit = editOf(locator.texts, written);
    const earlier = this.#recent.map((ids) => editOf(locator.texts, ids));
    for (const id of ids) {
      if (found.has(id) || !store.has(id)) continue;
      // What comes after a thread has lost its text, as a restore does, is no copy of that.
      if (this.#announced.get(id) !== false) this.decisions.reconcile(id, edit.made);
      const spot = this.#newPlace(id, edit, earlier);
      if (spot) found.set(id, spot);
    }
    this.#rewritten.clear();
    if (isEdit) {
      this.#recent = [...this.#recent.slice(1 - RECENT_EDITS), written];
      this.#writes++;
    }
    locator.share(found);
    for (const id of ids) this.#announce(id, changes);
  }

  /** The places of the threads to which an undo gave back an end. */
  #restoredBy(undone: IdSet): Map<string, TextSpot> {
    const spots = new Map<string, TextSpot>();
    if (!undone.clients.size) return spots;
    for (const id of this.#damaged) {
      if (!this.store.has(id)) continue;
      const spot = this.#recovery.restored(id, undone);
      if (spot) spots.set(id, spot);
    }
    return spots;
  }

  /** Where a thread is, if its marks do not lead there. */
  #newPlace(id: string, edit: Edit, earlier: Edit[]): Placement | undefined {
    const recovery = this.#recovery;
    const rewrite = this.#rewritten.get(id);
    const reviewed = rewrite && recovery.reviewed(id, rewrite.sight, rewrite.isOwn);
    if (reviewed) return reviewed;
    const spot = this.locator.locate(id);
    if (spot) return spot.byQuote ? (spot as TextSpot) : undefined;
    const hadPlace = this.#announced.get(id);
    if (hadPlace === undefined) return undefined;
    const writesSince = this.#writes - this.#since.get(id)!;
    if (!hadPlace) {
      const timing = writesSince || !this.#justLost.has(id) ? 'later' : 'next';
      return recovery.pasted(id, [edit], timing) ?? recovery.revived(id, edit.made);
    }
    // Text that is older than the thread is no copy of what it was put on.
    const before = writesSince ? earlier.slice(-writesSince) : [];
    return (
      recovery.rewritten(id, edit.written) ??
      recovery.inherited(id, edit.made) ??
      recovery.pasted(id, [edit], 'next') ??
      recovery.pasted(id, before, 'before')
    );
  }

  /** The orphans that new text may have brought back. */
  #orphansIn(written: IdSet): string[] {
    if (!this.#orphans.size) return [];
    const { text, hasNewPart } = contentOf(this.store.doc, written);
    return [...this.#orphans].filter((id) => {
      const sight = this.locator.lastSeen.get(id);
      const quotes = [
        this.locator.anchors(id).at(-1)?.quote?.exact,
        sight?.string.slice(sight.start, sight.end),
      ];
      if (hasNewPart && (!quotes[0] || this.store.claims(id).length)) return true;
      return quotes.some((exact) => exact && text.includes(exact.trim() || exact));
    });
  }

  #announce(id: string, changes: AnnotationChange[]): void {
    const { locator } = this;
    const exists = this.store.has(id);
    const spot = exists ? locator.locate(id) : null;
    const anchor = locator.anchors(id).at(-1);
    const hadPlace = this.#announced.get(id);
    const hasPlace = spot !== null;
    const isUpdated = this.#updated.delete(id);
    this.#witnesses.watch(id, spot, !!anchor?.quote);
    if (exists && anchor?.output) this.#onOutputs.add(id);
    else this.#onOutputs.delete(id);
    if (hadPlace && !hasPlace) this.#justLost.add(id);
    if (hadPlace !== hasPlace) this.#since.set(id, this.#writes);
    if (exists && anchor && !spot) this.#orphans.add(id);
    else this.#orphans.delete(id);
    if (spot) {
      locator.lastSeen.delete(id);
      const quote = anchor?.quote;
      const isIntact = !quote || (spot.start < spot.end && textAt(spot) === quote.exact);
      if (isIntact) this.#damaged.delete(id);
    }
    if (!exists) {
      this.#announced.delete(id);
      this.#since.delete(id);
      locator.lastSeen.delete(id);
      if (hadPlace !== undefined) changes.push({ type: 'delete', id });
      return;
    }
    this.#announced.set(id, hasPlace);
    if (hadPlace === undefined) {
      changes.push({ type: 'add', id });
      return;
    }
    if (isUpdated) changes.push({ type: 'update', id });
    if (hadPlace !== hasPlace) changes.push({ type: hasPlace ? 'found' : 'lost', id });
  }
}
