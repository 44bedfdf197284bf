import {
  deletedBy,
  forEachSpan,
  IdSet,
  insertedBy,
  transactionOf,
  type IdRange,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { textAt, type TextSpot } from './anchors/anchor.js';
import type { Locator } from './anchors/locator.js';
import type { View } from './anchors/view.js';
import { Witnesses } from './anchors/witnesses.js';
import type { AnnotationChange } from './api.js';
import type { Decisions } from './decisions.js';
import type { Store } from './store.js';

/** After this many milliseconds without an edit, typing has paused. */
const PAUSE = 200;
/** How long one round of looking for orphans may hold the thread, in milliseconds. */
const SLICE = 8;
/** An edit of at most this many UTF-16 units is a keystroke. */
const KEYSTROKE = 2;

const sizeOf = (ranges: Iterable<IdRange>): number => {
  let size = 0;
  for (const { length } of ranges) size += length;
  return size;
};

/**
 * Follows the document, to report changes and to share re-found anchors. A keystroke only notes
 * which threads it hit: they are looked at after the next larger edit, or when typing pauses.
 */
export class Tracker {
  readonly #witnesses = new Witnesses();
  /** The threads that listeners know, and whether as anchored. */
  readonly #announced = new Map<string, boolean>();
  readonly #orphans = new Set<string>();
  /** Threads that have lost an end, which an undo may restore. */
  readonly #frayed = new Set<string>();
  /** Work for the next `settle`. */
  readonly #pending = new Set<string>();
  readonly #updated = new Set<string>();
  #written = new IdSet();
  #undone = new IdSet();
  #isDue = false;
  #isSettling = false;
  /** The orphans that have not been looked for since the last edit; undefined for all. */
  #unsought?: string[];
  #timer?: ReturnType<typeof setTimeout>;
  #isTyping = false;

  constructor(
    private readonly store: Store,
    private readonly locator: Locator,
    private readonly decisions: Decisions,
    private readonly emit: (change: AnnotationChange) => void,
  ) {}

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
    this.locator.isTold = method === 'on';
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
    if (changed.size === (keys ? 1 : 0)) return;

    locator.forget();
    const [inserted, deleted] = [insertedBy(transaction), deletedBy(transaction)];
    for (const id of this.#witnesses.hitBy(deleted)) {
      this.#pending.add(id);
      this.#frayed.add(id);
      const sight = !decided?.has(id) && this.#witnesses.lastSight(id, deleted);
      if (sight) locator.lastSeen.set(id, sight);
    }
    const isUndo = local && origin instanceof Y.UndoManager;
    if (isUndo) {
      this.#undone.addAll(inserted);
      decisions.noteUndo(origin, inserted);
    }
    if (isUndo || sizeOf(inserted) > KEYSTROKE || sizeOf(deleted) > KEYSTROKE) {
      this.#isDue = true;
      this.#written.addAll(inserted);
      // Moving a text, or replaying edits into a moved one, writes to a list at the root.
      if ([...changed.keys()].some((type) => type instanceof Y.Array && !type.parent))
        decisions.review();
    }
    this.#unsought = undefined;
    this.#isTyping = true;
    this.#wait(PAUSE);
  };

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
      if (kind === 'pin') locator.forget(id);
    }
    for (const id of decided) {
      decisions.review(id);
      locator.forget(id);
      // What was last seen there is the other wording.
      if (locator.anchors(id)[0]?.quote) locator.lastSeen.delete(id);
    }
    return decided;
  }

  #wait(delay: number): void {
    if (this.#timer !== undefined || !(this.#pending.size + this.#orphans.size)) return;
    this.#timer = setTimeout(this.#onPause, delay);
    // It must not keep Node running.
    (this.#timer as { unref?(): void }).unref?.();
  }

  readonly #onPause = (): void => {
    this.#timer = undefined;
    if (this.#isTyping) {
      this.#isTyping = false;
      return this.#wait(PAUSE);
    }
    const unsought = (this.#unsought ??= [...this.#orphans]);
    for (const stop = Date.now() + SLICE; unsought.length && Date.now() < stop;) {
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

  #look(changes: AnnotationChange[]): void {
    const { store, locator } = this;
    const [written, undone] = [this.#written, this.#undone];
    [this.#written, this.#undone] = [new IdSet(), new IdSet()];
    const found = new Map<string, TextSpot>();
    for (const id of undone.clients.size ? this.#frayed : []) {
      const spot = store.has(id) && locator.restored(id, undone);
      if (spot) found.set(id, spot);
    }
    const ids = new Set([...this.#pending, ...found.keys(), ...this.#orphansIn(written)]);
    this.#pending.clear();
    let views: View[] | undefined;
    const made = (): View[] => (views ??= locator.texts.madeBy(written));
    for (const id of ids) {
      if (found.has(id) || !store.has(id)) continue;
      this.decisions.reconcile(id, made);
      const spot = locator.locate(id);
      const moved = spot
        ? spot.byQuote && spot
        : this.#announced.get(id) &&
          (locator.rewritten(id, written) ?? locator.inherited(id, made));
      if (moved) found.set(id, moved as TextSpot);
    }
    locator.share(found);
    for (const id of ids) this.#announce(id, changes);
  }

  /** The orphans that new text may have brought back. */
  #orphansIn(written: IdSet): string[] {
    if (!this.#orphans.size) return [];
    let text = '';
    let hasNewText = false;
    for (const range of written) {
      forEachSpan(this.store.doc, range, ({ content }) => {
        if (typeof content === 'string') text += content;
        else hasNewText ||= content?.[0] instanceof Y.Text;
      });
    }
    return [...this.#orphans].filter((id) => {
      const exact = this.locator.anchors(id).at(-1)?.quote?.exact;
      if (hasNewText && this.store.claims(id).length) return true;
      return exact ? text.includes(exact) : hasNewText;
    });
  }

  #announce(id: string, changes: AnnotationChange[]): void {
    const { locator } = this;
    const exists = this.store.has(id);
    const spot = exists ? locator.locate(id) : null;
    const anchor = locator.anchors(id).at(-1);
    const was = this.#announced.get(id);
    const isUpdated = this.#updated.delete(id);
    this.#witnesses.watch(id, spot);
    this.#orphans[exists && anchor && !spot ? 'add' : 'delete'](id);
    if (spot) locator.lastSeen.delete(id);
    if (spot && (!anchor?.quote || (spot.start < spot.end && textAt(spot) === anchor.quote.exact)))
      this.#frayed.delete(id);
    if (!exists) {
      if (this.#announced.delete(id)) changes.push({ type: 'delete', id });
      return;
    }
    this.#announced.set(id, !!spot);
    if (was === undefined) return void changes.push({ type: 'add', id });
    if (isUpdated) changes.push({ type: 'update', id });
    if (was !== !!spot) changes.push({ type: spot ? 'found' : 'lost', id });
  }
}
