import type { JSONObject, JSONValue } from '@lumino/coreutils';
import { Signal, type ISignal } from '@lumino/signaling';
import type { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import type { DocumentChange, ISharedDocumentBase } from './api.js';
import { createAwareness } from './awareness.js';
import { LineageError } from './errors.js';
import { History } from './history.js';
import { checkEntry, equalJSON, readJSON, sortKeys } from './json.js';
import { holdsContent, isForeign, lineageOf, sealFirstLoad } from './lineage.js';
import { keyChanges } from './map.js';
import { mergeJSON, type Conflict } from './merge.js';
import type { SharedTexts } from './shared-texts.js';
import { settleDirty, transact } from './transaction.js';
import { setEntry, transactionOf } from './yjs.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- the signatures of @jupyter/ydoc */

/**
 * The base of every shared model: a `Y.Doc` with state, undo, awareness and a change signal.
 * A subclass adds its roots, `version`, `getSource` and `setSource`.
 *
 * @typeParam T - What `changed` emits.
 * @typeParam Source - The content as plain data.
 */
export abstract class YDocument<
  T extends DocumentChange = DocumentChange,
  Source = JSONValue | string,
> implements ISharedDocumentBase {
  /** The version of the model's layout in Yjs. */
  abstract readonly version: string;
  /** The texts, for code that works on any model. Absent in a model that offers none. */
  declare readonly sharedTexts?: SharedTexts;
  /** The emitting side of `changed`. */
  protected _changed: Signal<this, T> = new Signal(this);
  readonly #disposed = new Signal<this, void>(this);
  readonly #given: YDocument.IOptions;
  readonly #ydoc: Y.Doc;
  readonly #ystate: Y.Map<unknown>;
  readonly #history: History;
  #awareness?: Awareness;
  #isDisposed = false;
  #isMerging = false;

  /** Wraps the given `Y.Doc`, or a new one. Writes nothing to it. */
  constructor({ ydoc, awareness }: YDocument.IOptions = {}) {
    if (awareness && ydoc && awareness.doc !== ydoc) {
      throw new TypeError('awareness: belongs to another Y.Doc than ydoc');
    }
    this.#given = { ydoc: ydoc ?? awareness?.doc, awareness };
    this.#ydoc = this.#given.ydoc ?? new Y.Doc();
    this.#awareness = awareness;
    this.#history = new History(this.#ydoc, [], this);
    this.#ystate = this.#ydoc.getMap('state');
    this.#ystate.observe(this.onStateChanged);
  }

  /** What a provider syncs. */
  get ydoc(): Y.Doc {
    return this.#ydoc;
  }

  /** The live map behind `state`. */
  get ystate(): Y.Map<any> {
    return this.#ystate;
  }

  /** The local history. A subclass adds its roots to the scope. */
  get undoManager(): Y.UndoManager {
    return this.#history;
  }

  /** The presence of the people who have the document open. */
  get awareness(): Awareness {
    if (!this.#awareness) {
      this.#awareness = createAwareness(this.#ydoc);
      if (this.#isDisposed) this.#awareness.destroy();
    }
    return this.#awareness;
  }

  /** Emitted after each local or remote change. */
  get changed(): ISignal<this, T> {
    return this._changed;
  }

  /** Emitted once, by `dispose`. */
  get disposed(): ISignal<this, void> {
    return this.#disposed;
  }

  /** Whether `dispose` has been called. */
  get isDisposed(): boolean {
    return this.#isDisposed;
  }

  /** A copy of the shared facts that are not saved, such as `path` and `hash`. */
  get state(): JSONObject {
    return readJSON(this.#ystate) as JSONObject;
  }

  /** Whether there are unsaved edits. Shared by all replicas, and not undoable. */
  get dirty(): boolean {
    return this.#ystate.get('dirty') === true;
  }
  set dirty(value: boolean) {
    if (this.#isMerging) return;
    settleDirty(this.#ydoc);
    if (this.#ystate.get('dirty') !== value) this.setState('dirty', value);
  }

  /** The content, as `getSource` and `setSource` have it. */
  get source(): Source {
    return this.getSource();
  }
  /** Calls `setSource`. */
  set source(value: Source) {
    this.setSource(value);
  }

  /** The id of the first load that this history grew from, if `initialize` made it. */
  get lineage(): number | undefined {
    return lineageOf(this.#ydoc);
  }

  /** A copy of the content. */
  abstract getSource(): Source;

  /** Replaces the content. */
  abstract setSource(value: Source): void;

  /**
   * Loads the first content. Replicas that each load equal content merge to one copy. It is not
   * undoable and not dirty, and does nothing if this load has already arrived.
   *
   * @throws `LineageError` if the document holds other content, as one from `create` does.
   */
  initialize(source: Source): void {
    if (transactionOf(this.#ydoc))
      throw new TypeError('initialize: cannot run inside a transaction');
    const scratch = this.createScratch();
    try {
      scratch.transact(() => scratch.loadSource(sortKeys(source)), false);
      // After the transaction, since a subclass's observer may set `dirty`.
      scratch.ystate.clear();
      const { id, update } = sealFirstLoad(scratch.ydoc);
      if (id === this.lineage) return;
      if (!holdsContent(this.#ydoc, scratch.ydoc.share.keys())) {
        Y.applyUpdate(this.#ydoc, update);
      } else if (!equalJSON(this.getSource(), scratch.getSource())) {
        throw new LineageError(
          'initialize: the document already has other content; use setSource or merge',
        );
      }
    } finally {
      scratch.dispose();
    }
  }

  /**
   * Whether an update holds a different first load, so that applying it would double the content.
   * Ask it of what a peer sends when it connects: later updates do not show their lineage.
   */
  isForeignUpdate(update: Uint8Array): boolean {
    return isForeign(this.#ydoc, update);
  }

  /**
   * Applies an outside change from `base` to `theirs`, keeping the edits made here since `base`.
   * Where both changed the same place the document keeps its own, and both are returned. It is
   * not undoable, and leaves `dirty` as it was.
   */
  merge(base: Source, theirs: Source): Conflict[] {
    const conflicts: Conflict[] = [];
    const isAlone = !transactionOf(this.#ydoc);
    this.transact(() => {
      if (isAlone) settleDirty(this.#ydoc);
      // Even writing the old value back could win over a peer's `dirty`.
      this.#isMerging = true;
      try {
        this.mergeSource(base, theirs, conflicts);
      } finally {
        this.#isMerging = false;
      }
    }, false);
    return conflicts;
  }

  /** A copy of one value of the state. */
  getState(key: string): JSONValue | undefined {
    return readJSON(this.#ystate.get(key));
  }

  /** Writes one value of the state, if it differs. */
  setState(key: string, value: JSONValue): void {
    if (value === undefined) return this.transact(() => this.#ystate.delete(key), false);
    const [name, copy] = checkEntry(key, value, 'state');
    if (equalJSON(this.#ystate.get(name), copy)) return;
    this.transact(() => setEntry(this.#ystate, name, copy), false);
  }

  /** Whether a step is there to revert. */
  canUndo(): boolean {
    return this.undoManager.canUndo();
  }

  /** Whether a step is there to repeat. */
  canRedo(): boolean {
    return this.undoManager.canRedo();
  }

  /** Reverts the last local step, and returns whether there was one. */
  undo(): boolean {
    const hadStep = !!this.undoManager.undo();
    if (hadStep) this.dirty = true;
    return hadStep;
  }

  /** Repeats the last undone step, and returns whether there was one. */
  redo(): boolean {
    const hadStep = !!this.undoManager.redo();
    if (hadStep) this.dirty = true;
    return hadStep;
  }

  /** Forgets every step. */
  clearUndoHistory(): void {
    this.undoManager.clear();
  }

  /** Groups the edits of `f` into one update. `origin` applies only if it is not undoable. */
  transact(f: () => void, undoable = true, origin: any = null): void {
    transact(this.#ydoc, f, undoable ? this : origin);
  }

  /** Stops all signals. A `Y.Doc` or awareness that was passed in stays alive for its owner. */
  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.#ystate.unobserve(this.onStateChanged);
    if (!this.#given.awareness) this.#awareness?.destroy();
    this.#history.destroy();
    if (!this.#given.ydoc) this.#ydoc.destroy();
    this.#disposed.emit();
    Signal.clearData(this);
  }

  /** An empty model for `initialize` to fill. Override it if the constructor needs arguments. */
  protected createScratch(): this {
    return new (this.constructor as new () => this)();
  }

  /** Fills an empty model for `initialize`. Equal content must make equal writes: no random ids. */
  protected loadSource(source: Source): void {
    this.setSource(source);
  }

  /** Does the work of `merge`. By default objects merge by key, and strings by line. */
  protected mergeSource(base: Source, theirs: Source, conflicts: Conflict[]): void {
    const ours = this.getSource();
    const merged = mergeJSON(base, ours, theirs, '', conflicts);
    if (merged !== ours) this.setSource(merged as Source);
  }

  /** Emits `stateChange`. */
  protected onStateChanged = (event: Y.YMapEvent<any>): void => {
    const stateChange = Array.from(keyChanges(event), ([name, { oldValue }]) => ({
      name,
      oldValue,
      newValue: this.getState(name),
    }));
    this._changed.emit({ stateChange } as T);
  };
}

/** Types that go with the base model. */
// eslint-disable-next-line @typescript-eslint/no-namespace -- the name in @jupyter/ydoc
export declare namespace YDocument {
  /** What every model's constructor takes. */
  interface IOptions {
    /** A document to wrap, with whatever it holds. */
    ydoc?: Y.Doc;
    /** A provider's awareness, to use in place of a new one. */
    awareness?: Awareness;
  }
}
