// Keeps the `Blocks` of a document's long arrays up to date, and tells what a transaction did to an array.
// Yjs's own delta walks the array, and takes quadratic time for a large insertion.
import type { Delta } from '@ydocs/core';
import {
  deletedBy,
  firstItem,
  forEachSpan,
  idOf,
  IdSet,
  insertedBy,
  insertedSince,
  predates,
  spansOf,
  splitBy,
  transactionOf,
  valueOf,
  visibleLength,
  type Id,
  type IdRange,
  type SharedType,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { Blocks } from './blocks.js';

type List = Y.Array<unknown>;

/** A shorter array is walked. So is one in which more than one in so many items have changed. */
const MIN_LENGTH = 32;

/** How much of an open transaction the blocks have heard of: ids, and ranges deleted by client. */
interface Progress {
  inserted: IdSet;
  deleted: Map<number, number>;
}

/** Elements that came or went, by their index after the transaction. */
interface Change {
  index: number;
  kind: 'insert' | 'delete';
  length: number;
}

function deltaOf(changes: Change[]): Delta<number> {
  const delta: Delta<number> = [];
  let done = 0;
  changes.sort(
    (a, b) => a.index - b.index || Number(a.kind === 'insert') - Number(b.kind === 'insert'),
  );
  for (const { index, kind, length } of changes) {
    if (index > done) delta.push({ retain: index - done });
    const last = delta.at(-1);
    if (last?.[kind]) last[kind] += length;
    else delta.push({ [kind]: length });
    done = kind === 'insert' ? index + length : index;
  }
  return delta;
}

/** The ids of an array's elements, in order. */
export function idsOf(array: List): Id[] {
  const ids: Id[] = [];
  for (let item = firstItem(array); item; item = item.right) {
    const { client, clock } = item.id;
    for (let i = 0; i < visibleLength(item); i++) ids.push({ client, clock: clock + i });
  }
  return ids;
}

/** Finds the items of one document's arrays. `settle` must be called for every transaction. */
export class ItemIndex {
  /** Undefined unless it follows the document. */
  #blocks?: WeakMap<object, Blocks>;
  /** The transactions that have begun and are not settled. */
  readonly #pending = new Map<Y.Transaction, Progress | undefined>();

  constructor(private readonly doc: Y.Doc) {}

  open(): void {
    this.#blocks = new WeakMap();
    const open = transactionOf(this.doc);
    if (open) this.#begin(open);
    this.doc.on('beforeTransaction', this.#begin);
  }

  close(): void {
    this.doc.off('beforeTransaction', this.#begin);
    this.#blocks = undefined;
  }

  get(array: List, index: number): unknown {
    if (!Number.isInteger(index) || index < 0 || index >= array.length) return undefined;
    const blocks = this.#blocksOf(array);
    return blocks ? valueOf(this.doc, blocks.idAt(index)) : array.get(index);
  }

  /** The index must be in range. */
  idAt(array: List, index: number): Id {
    return this.#blocksOf(array)?.idAt(index) ?? idsOf(array)[index];
  }

  /** The item must be in the array. */
  indexOf(array: List, item: SharedType): number {
    return this.#blocksOf(array)?.indexOf(idOf(item)) ?? array.toArray().indexOf(item);
  }

  /** Takes in a finished transaction, and returns what it did to each of the arrays that it changed. */
  settle(transaction: Y.Transaction, arrays: List[]): Map<unknown, Delta<number>> {
    const hasProgress = !!this.#pending.get(transaction);
    this.#pending.delete(transaction);
    const deltas = new Map<unknown, Delta<number>>();
    if (!arrays.length && !hasProgress) return deltas;
    const inserted = new IdSet().addAll(insertedBy(transaction));
    const deleted = deletedBy(transaction);
    const isIndexed = hasProgress || arrays.some((array) => this.#blocks?.has(array));
    const spans = this.#touch(isIndexed ? [...inserted, ...deleted] : []);
    for (const array of arrays) {
      const blocks = this.#isChanging(array) ? undefined : this.#blocks?.get(array);
      const changes = blocks
        ? this.#locate(blocks, spans.get(array) ?? [], inserted, deleted)
        : this.#walk(array, inserted, deleted);
      deltas.set(array, deltaOf(changes));
      // So that the next change finds them.
      if (!blocks && changes.length * MIN_LENGTH < array.length) this.#blocksOf(array);
    }
    return deltas;
  }

  readonly #begin = (transaction: Y.Transaction): void => {
    this.#pending.set(transaction, undefined);
  };

  #isChanging(array: List): boolean {
    const id = array.parent && idOf(array);
    for (const transaction of this.#pending.keys()) {
      // Yjs notes no changes to a type in the transaction that made it.
      if (transaction.changed.has(array as never) || (id && !predates(id, transaction)))
        return true;
    }
    return false;
  }

  #blocksOf(array: List): Blocks | undefined {
    if (!this.#blocks || (array.length < MIN_LENGTH && !this.#blocks.has(array))) return undefined;
    if (this.#isChanging(array)) for (const open of this.#pending.keys()) this.#catchUp(open);
    if (!this.#blocks.has(array)) this.#blocks.set(array, new Blocks(array));
    return this.#blocks.get(array);
  }

  /** Takes in what a transaction has done since it was last asked. */
  #catchUp(transaction: Y.Transaction): void {
    const progress = this.#pending.get(transaction) ?? {
      inserted: new IdSet(),
      deleted: new Map(),
    };
    this.#pending.set(transaction, progress);
    const ranges = insertedSince(transaction).flatMap((range) => progress.inserted.gaps(range));
    progress.inserted.addAll(ranges);
    // Yjs only appends to these lists, until it sorts them as the transaction ends.
    if (transaction !== transactionOf(this.doc)) progress.deleted.clear();
    for (const [client, all] of deletedBy(transaction).clients) {
      for (const { clock, len } of all.slice(progress.deleted.get(client)))
        ranges.push({ client, clock, length: len });
      progress.deleted.set(client, all.length);
    }
    this.#touch(ranges);
  }

  /** Tells blocks of ids that came or went, and returns those by array. Too many cost an array its blocks. */
  #touch(ranges: IdRange[]): Map<object, IdRange[]> {
    const byArray = new Map<List, IdRange[]>();
    for (const range of ranges) {
      forEachSpan(this.doc, range, (span, parent) => {
        if (!(parent instanceof Y.Array) || !this.#blocks?.has(parent)) return;
        if (!byArray.has(parent)) byArray.set(parent, []);
        byArray.get(parent)!.push(span);
      });
    }
    for (const [array, spans] of byArray) {
      const blocks = this.#blocks!.get(array)!;
      if (spans.length > MIN_LENGTH && spans.length * MIN_LENGTH > array.length)
        this.#blocks!.delete(array);
      else for (const span of spans) blocks.touch(span, span.length);
    }
    return byArray;
  }

  #locate(blocks: Blocks, spans: IdRange[], inserted: IdSet, deleted: IdSet): Change[] {
    return spans
      .flatMap((span) => splitBy(span, [inserted, deleted]))
      .filter((piece) => inserted.has(piece) !== deleted.has(piece))
      .map((piece) => ({
        index: blocks.indexOf(piece),
        kind: inserted.has(piece) ? 'insert' : 'delete',
        length: piece.length,
      }));
  }

  /** Observers may have changed the array again. That is left out, and is reported next. */
  #walk(array: List, inserted: IdSet, deleted: IdSet): Change[] {
    const later = [...this.#pending.keys()];
    const insertedLater = new IdSet().addAll(later.flatMap(insertedSince));
    const deletedLater = new IdSet().addAll(later.flatMap((other) => [...deletedBy(other)]));
    const changes: Change[] = [];
    let index = 0;
    for (const span of spansOf(array)) {
      for (const piece of splitBy(span, [inserted, deleted, insertedLater, deletedLater])) {
        if (insertedLater.has(piece)) continue;
        const { length } = piece;
        const isThere = !span.deleted || deletedLater.has(piece);
        const wasThere = !inserted.has(piece) && (isThere || deleted.has(piece));
        if (isThere !== wasThere)
          changes.push({ index, kind: isThere ? 'insert' : 'delete', length });
        if (isThere) index += length;
      }
    }
    return changes;
  }
}
