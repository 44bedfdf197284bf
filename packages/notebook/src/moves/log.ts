import { isObject } from '@ydocs/base/internal';
import {
  deleteRange,
  forEachSpan,
  IdSet,
  insertedBy,
  idOf,
  insertAfter,
  isDeletedId,
  nextId,
  spansOf,
  type Id,
  type IdRange,
  type SharedType,
  type Span,
} from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { IdMap, keyOf } from './id-map.js';

const VERSION = 1;
/** Ranges of one client that a record lists as seen. Beyond it the oldest gaps count as seen. */
const MAX_SEEN_RANGES = 256;
/** Deleted copies whose records are kept, for peers that have yet to hear of the deletion. */
const MAX_STALE_RECORDS = 64;

/**
 * Says that the items written right after it are copies. Either they are a whole cell (a move), or
 * edits that their author replayed into a moved cell.
 */
export interface CopyRecord {
  /** The record's own id. */
  id: Id;
  /** The map that holds the copies: for a move, the first of them. */
  target: Id;
  /** How often the cell has been moved. 0 for a replay. */
  generation: number;
  /** The originals that a move accounts for, or the other edits that a replay was placed among. */
  seen: IdSet;
}

/** The shared list of records, and the original behind each copy. */
export class MoveLog {
  readonly origins = new IdMap<CopyRecord>();
  readonly #list: Y.Array<unknown>;
  readonly #doc: Y.Doc;
  readonly #learnt = new WeakSet<object>();
  /** The records that this replica has yet to delete, by their target, oldest first. */
  readonly #records = new Map<string, CopyRecord[]>();
  #sinceSweep = 0;

  constructor(doc: Y.Doc) {
    this.#doc = doc;
    this.#list = doc.getArray('ydocs:moves');
    for (const span of spansOf(this.#list).reverse()) this.#learnAll(span);
  }

  /** The record of the move that made a cell's map. */
  moveOf(map: SharedType): CopyRecord | undefined {
    return this.origins.get(idOf(map)).tag;
  }

  /** Takes in the records that a transaction brought. */
  read(transaction: Y.Transaction): void {
    if (!transaction.changed.has(this.#list as never)) return;
    for (const range of insertedBy(transaction)) {
      forEachSpan(
        this.#doc,
        range,
        (span, parent) => parent === this.#list && this.#learnAll(span),
      );
    }
  }

  /**
   * Announces that the next items copy `originals`. The record goes first because Yjs applies a
   * client's items in order: whoever has a copy then has its record.
   */
  write(originals: IdRange[], seen: IdSet, what: { generation: number } | { into: Id }): void {
    const clients: number[] = [];
    const flatten = (ranges: IdRange[]): number[] =>
      ranges.flatMap(({ client, clock, length }) => {
        if (!clients.includes(client)) clients.push(client);
        return [clients.indexOf(client), clock, length];
      });
    const value = {
      v: VERSION,
      ...('into' in what
        ? { into: [what.into.client, what.into.clock] }
        : { gen: what.generation }),
      runs: flatten(joinRanges(originals)),
      seen: flatten(bounded(seen)),
      clients,
    };
    const id = nextId(this.#doc);
    insertAfter(this.#list, null, value);
    this.#learn(value, id);
  }

  /** Deletes the records of a map that is being replaced. */
  drop(target: string): void {
    for (const { id } of this.#records.get(target) ?? [])
      deleteRange(this.#doc, { ...id, length: 1 });
    this.#records.delete(target);
  }

  /** Now and then, deletes the records of all deleted maps but the newest. */
  sweep(): void {
    if (++this.#sinceSweep * 8 < this.#records.size) return;
    this.#sinceSweep = 0;
    const stale = [...this.#records].filter(([, [{ target }]]) => isDeletedId(this.#doc, target));
    for (const [target] of stale.slice(0, -MAX_STALE_RECORDS)) this.drop(target);
  }

  #learnAll({ client, clock, content }: Span): void {
    if (!Array.isArray(content)) return;
    content.forEach(
      (value, i) => isObject(value) && this.#learn(value, { client, clock: clock + i }),
    );
  }

  #learn(value: Record<string, unknown>, id: Id): void {
    if (this.#learnt.has(value)) return;
    this.#learnt.add(value);
    const [clients, runs, seen, into] = [value.clients, value.runs, value.seen, value.into].map(
      (list) =>
        Array.isArray(list)
          ? list.map((n) => (typeof n === 'bigint' ? Number(n) : (n as number)))
          : [],
    );
    const expand = (flat: number[]): IdRange[] =>
      Array.from({ length: flat.length / 3 }, (_, i) => ({
        client: clients[flat[i * 3]],
        clock: flat[i * 3 + 1],
        length: flat[i * 3 + 2],
      }));
    const [originals, seenRanges] = [runs, seen].map(expand);
    const generation = Number(value.gen ?? 0);
    const isValid =
      Number(value.v) === VERSION &&
      [generation, ...into]
        .concat(clients, runs, seen)
        .every((n) => Number.isSafeInteger(n) && n >= 0) &&
      originals
        .concat(seenRanges)
        .every(({ client, length }) => client !== undefined && length > 0);
    // The copies behind a record of a later version, or a broken one, count as new content.
    if (!isValid) return;

    let clock = id.clock + 1;
    const target = into.length === 2 ? { client: into[0], clock: into[1] } : { ...id, clock };
    const record = { id, target, generation, seen: new IdSet().addAll(seenRanges) };
    this.#records.set(keyOf(target), [...(this.#records.get(keyOf(target)) ?? []), record]);
    for (const original of originals) {
      this.origins.set({ client: id.client, clock, length: original.length }, original, record);
      clock += original.length;
    }
  }
}

function joinRanges(ranges: IdRange[]): IdRange[] {
  const joined: IdRange[] = [];
  for (const { client, clock, length } of ranges) {
    const last = joined.at(-1);
    if (last?.client === client && last.clock + last.length === clock) last.length += length;
    else joined.push({ client, clock, length });
  }
  return joined;
}

function bounded(ids: IdSet): IdRange[] {
  const result = new IdSet().addAll(ids);
  for (const [client, ranges] of ids.clients) {
    const end = ranges.at(-MAX_SEEN_RANGES)?.clock ?? 0;
    if (end > ranges[0].clock)
      result.add({ client, clock: ranges[0].clock, length: end - ranges[0].clock });
  }
  return [...result];
}
