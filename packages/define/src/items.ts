// Finds an array's items by index, their indexes by item, and what a transaction did to it, without
// walking the array.
//
// A `Y.Array` is a linked list, so Yjs may walk all of it for each of these. Every edit inside an
// item needs the item's index, for the path that is reported. So two things are kept:
//
//   - A copy of each long array, as a plain one. After a transaction, its delta is applied to the
//     copy; if the delta is large, the copy is made anew.
//   - A hint for each item that is a shared type: the index at which it was last seen. A search
//     goes outward from there, so it costs as much as the item has shifted.
//
// Yjs's own delta walks the array too, so the two commonest changes are worked out here. One is a
// single local splice, which `noteSplice` recorded. The other is a single shared type that came or
// went, whose index follows from its own place in the copy or from its left neighbour's:
//
//     copy     [a, b, c, d]       a peer inserts x, and its left neighbour is b
//     hint         b: 1           so the delta is: retain 2, insert x
//
// Invariants:
//   - A transaction is pending from its start until `settle`, which must be called for every one.
//   - While a pending transaction has changed or made an array, `get` and `indexOf` ask Yjs. At any
//     other time, the copy of an array that is in the content has exactly that array's items.
//   - A hint only says where a search starts. A wrong one costs time, and changes no result.
//   - A delta has the same effect as `event.delta`, which is used whenever no shortcut applies.
import type { Delta } from '@ydocs/core';
import {
  deletedBy,
  elementBefore,
  forEachSpan,
  idOf,
  insertedBy,
  isGone,
  predates,
  transactionOf,
  type SharedType,
} from '@ydocs/core/internal';
import * as Y from 'yjs';

type List = Y.Array<unknown>;

/** Yjs walks a shorter array quickly enough. */
const MIN_LENGTH = 32;
/** A transaction that changed more types than this is not searched for a single change. */
const MAX_CHANGED_TYPES = 4;

interface Splice {
  index: number;
  count: number;
  items: unknown[];
}

/** Records a local splice. If the transaction does no more to the array, this is its delta. */
export function noteSplice(array: List, splice: Splice): void {
  transactionOf(array.doc!)!.meta.set(array, splice);
}

function spliceDelta(retain: number, count: number, insert: unknown[]): Delta<unknown[]> {
  return [
    ...(retain ? [{ retain }] : []),
    ...(count ? [{ delete: count }] : []),
    ...(insert.length ? [{ insert }] : []),
  ];
}

/** The copies and the hints for one document's arrays. */
export class ItemIndex {
  /** Undefined after `dispose`, when nothing keeps copies up to date. */
  #copies?: WeakMap<List, unknown[]> = new WeakMap();
  readonly #hints = new WeakMap<object, number>();
  readonly #pending = new Set<Y.Transaction>();

  constructor(private readonly doc: Y.Doc) {
    const open = transactionOf(doc);
    if (open) this.#begin(open);
    doc.on('beforeTransaction', this.#begin);
  }

  get(array: List, index: number): unknown {
    if (!Number.isInteger(index) || index < 0 || index >= array.length) return undefined;
    const copy = this.#copyOf(array);
    const item = copy ? copy[index] : array.get(index);
    if (item instanceof Y.AbstractType) this.#hints.set(item, index);
    return item;
  }

  /** As for a plain array, it is -1 if the item is not there. */
  indexOf(array: List, item: SharedType): number {
    return this.#search(this.#copyOf(array) ?? array.toArray(), item);
  }

  /** Takes in a finished transaction, and returns what it did to each array. Call it for every one. */
  settle(
    transaction: Y.Transaction,
    events: Y.YEvent<Y.AbstractType<unknown>>[],
  ): Map<unknown, Delta<unknown[]>> {
    const wasSeen = this.#pending.delete(transaction);
    const deltas = new Map<unknown, Delta<unknown[]>>();
    for (const event of events) {
      const array: unknown = event.target;
      if (!(array instanceof Y.Array)) continue;
      // The copy can be patched only if this transaction is all that it lacks.
      const copy = wasSeen && !this.#isChanging(array) ? this.#copies?.get(array) : undefined;
      const delta =
        this.#singleChange(transaction, array, copy) ?? (event.delta as Delta<unknown[]>);
      deltas.set(array, delta);
      const isSmall = delta.length <= 3 && delta.every(({ insert = [] }) => insert.length < 1000);
      if (copy && isSmall) applyDelta(copy, delta);
      if (!isSmall || copy?.length !== array.length) this.#copies?.delete(array);
      // Make a missing copy now, so that the next transaction has one to search.
      this.#copyOf(array);
    }
    return deltas;
  }

  dispose(): void {
    this.doc.off('beforeTransaction', this.#begin);
    this.#copies = undefined;
  }

  readonly #begin = (transaction: Y.Transaction): void => {
    this.#pending.add(transaction);
  };

  #isChanging(array: List): boolean {
    const id = array.parent && idOf(array);
    for (const transaction of this.#pending) {
      // Yjs notes no changes to a type in the transaction that made it.
      if (transaction.changed.has(array as never) || (id && !predates(id, transaction)))
        return true;
    }
    return false;
  }

  #copyOf(array: List): unknown[] | undefined {
    if (!this.#copies || array.length < MIN_LENGTH || this.#isChanging(array)) return undefined;
    if (!this.#copies.has(array)) this.#copies.set(array, array.toArray());
    return this.#copies.get(array);
  }

  /** Finds an item's index, or -1, and keeps it as the hint for next time. */
  #search(items: unknown[], item: object): number {
    const hint = this.#hints.get(item);
    const index = hint === undefined ? items.indexOf(item) : indexNear(items, item, hint);
    if (index >= 0) this.#hints.set(item, index);
    return index;
  }

  /** The delta of one local splice or, given the old copy, of one shared type that came or went. */
  #singleChange(
    transaction: Y.Transaction,
    array: List,
    copy?: unknown[],
  ): Delta<unknown[]> | undefined {
    if (transaction.changed.size > MAX_CHANGED_TYPES) return undefined;
    // How many items came or went. If it is one, `type` is that item.
    let size = 0;
    let type: unknown;
    for (const range of [...insertedBy(transaction), ...deletedBy(transaction)]) {
      forEachSpan(this.doc, range, ({ content, length }, parent) => {
        if (parent !== array) return;
        size += length;
        type = content?.[0];
      });
    }
    const noted = transaction.meta.get(array) as Splice | undefined;
    if (noted && noted.count + noted.items.length === size)
      return spliceDelta(noted.index, noted.count, noted.items);
    if (!copy || size !== 1 || !(type instanceof Y.AbstractType)) return undefined;

    if (isGone(type as SharedType)) {
      const index = this.#search(copy, type);
      return index < 0 ? undefined : spliceDelta(index, 1, []);
    }
    const left = elementBefore(type as SharedType);
    if (!left) return spliceDelta(0, 0, [type]);
    // A plain value may be in the array many times, so it gives no index.
    if (!(left.value instanceof Y.AbstractType)) return undefined;
    const index = this.#search(copy, left.value);
    if (index < 0) return undefined;
    this.#hints.set(type, index + 1);
    return spliceDelta(index + 1, 0, [type]);
  }
}

/** As `items.indexOf(item)`, but it looks outward from `start`, which may be past the end. */
function indexNear(items: unknown[], item: object, start: number): number {
  for (let distance = 0; distance <= start + items.length; distance++) {
    if (items[start + distance] === item) return start + distance;
    if (distance <= start && items[start - distance] === item) return start - distance;
  }
  return -1;
}

function applyDelta(items: unknown[], delta: Delta<unknown[]>): void {
  let index = 0;
  for (const { retain = 0, delete: count = 0, insert = [] } of delta) {
    index += retain;
    items.splice(index, count, ...insert);
    index += insert.length;
  }
}
