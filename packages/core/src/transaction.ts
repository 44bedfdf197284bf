import * as Y from 'yjs';
import { transactionOf } from './yjs.js';

const BY_MODEL = 'ydocs:by-model';
const DIRTY_SETTLED = 'ydocs:dirty-settled';

/** Opens a transaction whose origin alone decides whether it can be undone. */
export function transact(
  doc: Y.Doc,
  f: (transaction: Y.Transaction) => void,
  origin: unknown,
): void {
  doc.transact((transaction) => {
    transaction.meta.set(BY_MODEL, true);
    f(transaction);
  }, origin);
}

/** Whether a transaction is an edit made past the models, as an editor binding's is. */
export function isDirectEdit({ local, meta, origin }: Y.Transaction): boolean {
  return local && !meta.has(BY_MODEL) && !(origin instanceof Y.UndoManager);
}

/** Stops the open transaction's changes to a text from marking the document dirty. */
export function settleDirty(doc: Y.Doc): void {
  transactionOf(doc)?.meta.set(DIRTY_SETTLED, true);
}

/** Whether a transaction's changes to a text should mark the document dirty. */
export function makesDirty({ local, meta }: Y.Transaction): boolean {
  return local && !meta.has(DIRTY_SETTLED);
}
