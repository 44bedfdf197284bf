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
/** A transaction that changed more types than this is not searched for a lone item. */
const MAX_CHANGED_TYPES = 4;

interface Splice {
  index: number;
  count: number;
  items: unknown[];
}

/** Saves a local splice, if it stays the only one, from Yjs's own delta, which walks the array. */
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

/**
 * Finds items by index, and indexes by item, without walking Yjs's linked lists. It keeps a plain
 * copy of each long array, and asks Yjs while a transaction is changing that array.
 */
export class ItemIndex {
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
      const copy = wasSeen && !this.#isChanging(array) ? this.#copies?.get(array) : undefined;
      const delta = this.#loneChange(transaction, array, copy) ?? (event.delta as Delta<unknown[]>);
      deltas.set(array, delta);
      const isSmall = delta.length <= 3 && delta.every(({ insert = [] }) => insert.length < 1000);
      if (copy && isSmall) applyDelta(copy, delta);
      if (!isSmall || copy?.length !== array.length) this.#copies?.delete(array);
      this.#copyOf(array);
    }
    return deltas;
  }

  dispose(): void {
    this.doc.off('beforeTransaction', this.#begin);
    this.#copies = undefined;
  }

  readonly #begin = (transaction: Y.Transaction): void => void this.#pending.add(transaction);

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

  /** Looks outwards from where the item last was, so the cost is how far it has shifted. */
  #search(items: unknown[], item: object): number {
    const hint = this.#hints.get(item);
    let index = hint === undefined ? items.indexOf(item) : -1;
    for (let drift = 0; hint !== undefined && index < 0 && drift <= hint + items.length; drift++) {
      if (items[hint + drift] === item) index = hint + drift;
      else if (drift <= hint && items[hint - drift] === item) index = hint - drift;
    }
    if (index >= 0) this.#hints.set(item, index);
    return index;
  }

  /** The delta of one local splice or, given the old copy, of one shared type that came or went. */
  #loneChange(
    transaction: Y.Transaction,
    array: List,
    copy?: unknown[],
  ): Delta<unknown[]> | undefined {
    if (transaction.changed.size > MAX_CHANGED_TYPES) return undefined;
    let size = 0;
    let type: unknown;
    for (const range of [...insertedBy(transaction), ...deletedBy(transaction)]) {
      forEachSpan(this.doc, range, ({ content, length }, parent) => {
        if (parent === array) [size, type] = [size + length, content?.[0]];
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
    const index = left.value instanceof Y.AbstractType ? this.#search(copy, left.value) : -1;
    if (index < 0) return undefined;
    this.#hints.set(type, index + 1);
    return spliceDelta(index + 1, 0, [type]);
  }
}

function applyDelta(items: unknown[], delta: Delta<unknown[]>): void {
  let index = 0;
  for (const { retain = 0, delete: count = 0, insert = [] } of delta) {
    items.splice((index += retain), count, ...insert);
    index += insert.length;
  }
}
