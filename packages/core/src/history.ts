import * as Y from 'yjs';
import { IdSet, type IdRange } from './ids.js';
import { planReversal } from './reversal.js';
import { isDirectEdit } from './transaction.js';
import { deletedBy, insertedBy, keepForUndo, revertItems, type SharedType } from './yjs.js';

/** What one undo reverts. */
export type Step = Y.UndoManager['undoStack'][number];

/** Lets a model undo some changes by itself, and leave the rest to Yjs. */
export interface HistoryDelegate {
  /** Notes its share of a transaction for a step, and returns the ids left to Yjs. */
  record(step: Step, transaction: Y.Transaction): { inserted: IdRange[]; deleted: IdRange[] };
  /** Reverts its share and calls `revertRest`. Returns whether anything changed. */
  revert(step: Step, revertRest: () => boolean): boolean;
}

const yes = (): boolean => true;

/**
 * A `Y.UndoManager` that records in constant time (Yjs copies and sorts the whole step on each
 * keystroke), takes in edits made straight on a text, and can hand changes to a delegate.
 */
export class History extends Y.UndoManager {
  delegate?: HistoryDelegate;

  /** Without `listen`, the owner calls `destroy`, and `capture` for transactions in the scope. */
  constructor(doc: Y.Doc, scope: SharedType[], origin: unknown, listen = true) {
    // A notebook has one for each cell, so they share what functions they can.
    super([], {
      doc,
      trackedOrigins: new Set([origin]),
      captureTransaction: yes,
      deleteFilter: yes,
    });
    this.scope = scope;
    doc.off('afterTransaction', this.afterTransactionHandler);
    this.afterTransactionHandler = yes;
    if (listen) this.#listen();
    else {
      doc.off('destroy', this.destroy);
      this.destroy = Y.UndoManager.prototype.destroy;
    }
  }

  override addToScope(types: Parameters<Y.UndoManager['addToScope']>[0]): void {
    super.addToScope(types);
    // The owner knows nothing of a scope that someone else adds. Yjs's constructor calls this too.
    if (#listen in this) this.#listen();
  }

  #listen(): void {
    this.doc.off('afterTransaction', this.afterTransactionHandler);
    this.afterTransactionHandler = (transaction) => this.capture(transaction);
    this.doc.on('afterTransaction', this.afterTransactionHandler);
  }

  /** Tracks a transaction that changed a text, if it was made past the models. */
  trackDirectEdit(transaction: Y.Transaction): void {
    if (isDirectEdit(transaction)) transaction.meta.set(this, 'direct');
  }

  capture(transaction: Y.Transaction): void {
    if (transaction.meta.get(this) === 'captured' || !this.#tracks(transaction)) return;
    transaction.meta.set(this, 'captured');
    const { undoing } = this;
    const isEdit = !undoing && !this.redoing;
    if (isEdit) this.clear(false, true);
    const stack = undoing ? this.redoStack : this.undoStack;
    const now = Date.now();
    const joins =
      isEdit &&
      stack.length > 0 &&
      this.lastChange > 0 &&
      now - this.lastChange < this.captureTimeout;
    if (!joins) stack.push({ insertions: new IdSet(), deletions: new IdSet(), meta: new Map() });
    if (isEdit) this.lastChange = now;
    else if (undoing) this.stopCapturing();

    const stackItem = stack.at(-1)!;
    const { inserted, deleted } = this.delegate?.record(stackItem, transaction) ?? {
      inserted: insertedBy(transaction),
      deleted: deletedBy(transaction),
    };
    new IdSet(stackItem.insertions.clients).addAll(inserted);
    for (const range of deleted) {
      new IdSet(stackItem.deletions.clients).add(range);
      keepForUndo(this, range);
    }
    const { origin, changedParentTypes } = transaction;
    this.emit(joins ? 'stack-item-updated' : 'stack-item-added', [
      { stackItem, origin, type: undoing ? 'redo' : 'undo', changedParentTypes },
      this,
    ]);
  }

  override undo(): Step | null {
    return this.#pop('undo');
  }

  override redo(): Step | null {
    return this.#pop('redo');
  }

  #tracks(transaction: Y.Transaction): boolean {
    const origin: unknown = transaction.origin;
    return (
      (this.trackedOrigins.has(origin) ||
        transaction.meta.has(this) ||
        (!!origin && this.trackedOrigins.has(origin.constructor))) &&
      this.captureTransaction(transaction) &&
      this.scope.some((type) => type instanceof Y.Doc || transaction.changedParentTypes.has(type))
    );
  }

  #pop(type: 'undo' | 'redo'): Step | null {
    const stack = this[`${type}Stack`];
    this[`${type}ing`] = true;
    try {
      let changedParentTypes!: Y.Transaction['changedParentTypes'];
      // In Yjs 13.5, `transact` returns nothing and the manager has no `currStackItem`.
      this.currStackItem = null;
      this.doc.transact((transaction) => {
        ({ changedParentTypes } = transaction);
        // A step whose changes peers have since removed is skipped.
        while (stack.length && !this.currStackItem) {
          const step = stack.pop()!;
          const revertRest = (): boolean => revertItems(this, planReversal(this.doc, step));
          if (this.delegate?.revert(step, revertRest) ?? revertRest()) this.currStackItem = step;
        }
        // A delegate may have tried a step, and taken it back.
        if (!this.currStackItem) transaction.meta.set(this, 'captured');
      }, this);
      const stackItem = this.currStackItem;
      if (stackItem) {
        this.emit('stack-item-popped', [
          { stackItem, type, changedParentTypes, origin: this },
          this,
        ]);
      }
      return stackItem;
    } finally {
      this[`${type}ing`] = false;
      this.currStackItem = null;
    }
  }
}
