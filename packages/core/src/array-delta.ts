import type * as Y from 'yjs';
import type { Delta } from './api.js';
import { IdSet } from './ids.js';
import {
  deletedBy,
  eachSpan,
  forEachSpan,
  insertedBy,
  predates,
  recentTransactions,
} from './yjs.js';

/**
 * The same as `event.delta`, but it stops at the last change. Each element that was ever replaced
 * leaves a tombstone after the current ones, and Yjs walks through them all.
 */
export function arrayDelta(event: Y.YEvent<Y.Array<unknown>>): Delta<unknown[]> {
  const { target: array, transaction } = event;
  // Yjs may have joined or changed the items since.
  if (recentTransactions(transaction.doc).length > 1) return event.delta as Delta<unknown[]>;
  const deleted = deletedBy(transaction);
  let unmet = 0;
  for (const range of new IdSet().addAll(insertedBy(transaction)).addAll(deleted)) {
    forEachSpan(transaction.doc, range, ({ length }, parent) => {
      if (parent === array) unmet += length;
    });
  }
  const delta: Delta<unknown[]> = [];
  for (const span of eachSpan(array)) {
    if (unmet <= 0) break;
    const last = delta.at(-1);
    const isNew = !predates(span, transaction);
    if (isNew || deleted.has(span)) unmet -= span.length;
    if (isNew ? span.deleted : span.deleted && !deleted.has(span)) continue;
    const kind = span.deleted ? 'delete' : 'retain';
    if (isNew && last?.insert)
      for (const value of span.content as unknown[]) last.insert.push(value);
    else if (isNew) delta.push({ insert: [...(span.content as unknown[])] });
    else if (last?.[kind]) last[kind] += span.length;
    else delta.push({ [kind]: span.length });
  }
  if (delta.at(-1)?.retain) delta.pop();
  return delta;
}
