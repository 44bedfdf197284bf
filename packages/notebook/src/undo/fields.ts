import { own } from '@ydocs/base/internal';
import { updateCell, type CellData, type CellMap } from '@ydocs/cells/internal';
import {
  deletedBy,
  entriesOf,
  equalJSON,
  IdSet,
  insertedBy,
  mergeJSON,
  readJSON,
  spansOf,
  type Span,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Entry } from './journal.js';

/** The keys of a cell, other than its source, that a transaction changed. */
export interface FieldChange {
  before: Record<string, unknown>;
  after: Record<string, unknown>;
}

/** A value as it is if just the items that pass `isThere` count. */
function readWhen(value: unknown, isThere: (span: Span) => boolean): unknown {
  if (value instanceof Y.Map) {
    const entries = entriesOf(value).map(([key, spans]) => [
      key,
      readWhen(spans.find(isThere)?.content?.at(-1), isThere),
    ]);
    return Object.fromEntries(
      entries.filter(([key, item]) => key !== '__proto__' && item !== undefined),
    );
  }
  if (!(value instanceof Y.Text || value instanceof Y.Array)) return readJSON(value);
  const items = spansOf(value).flatMap((span) => (isThere(span) && span.content) || []);
  return value instanceof Y.Text ? items.join('') : items.map((item) => readWhen(item, isThere));
}

/** What a transaction that has just ended did to a copy, apart from making or deleting it. */
export function fieldChange(
  map: CellMap,
  transaction: Y.Transaction,
  { carried }: Entry,
): FieldChange {
  const inserted = new IdSet().addAll(insertedBy(transaction));
  const deleted = deletedBy(transaction);
  const [before, after] = [
    (span: Span): boolean =>
      (!inserted.has(span) || !!carried?.inserted.has(span)) &&
      (!span.deleted || deleted.has(span)),
    (span: Span): boolean => !span.deleted || !!carried?.deleted.has(span),
  ].map((isThere) => readWhen(map, isThere) as Record<string, unknown>);
  for (const key in { ...before, ...after }) {
    if (key !== 'source' && !equalJSON(before[key], after[key])) continue;
    delete before[key];
    delete after[key];
  }
  return { before, after };
}

/** Reverts a change in a cell's current copy, except for values that have changed since. */
export function revertFields(map: CellMap, { before, after }: FieldChange): boolean {
  const cell: Record<string, unknown> = { cell_type: map.get('cell_type') };
  const keys = Object.keys({ ...before, ...after }).filter((key) => {
    const current = readJSON(map.get(key));
    const value = mergeJSON(own(after, key), current, own(before, key), '', []);
    if (value !== undefined) cell[key] = value;
    return !equalJSON(current, value);
  });
  updateCell(map, cell as CellData, keys);
  return keys.length > 0;
}
