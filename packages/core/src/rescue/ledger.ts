import type * as Y from 'yjs';
import { writeOnce } from '../derived.js';
import { IdSet, type Id, type IdRange } from '../ids.js';
import { hash } from '../lineage.js';
import {
  currentEntry,
  deleteRange,
  entriesOf,
  forEachSpan,
  insertAfter,
  insertedSince,
  isDeletedId,
  nextId,
  setEntry,
  spansOf,
  type Span,
} from '../yjs.js';
import type { Mapped } from './id-map.js';
import { Names } from './names.js';
import { keyOf, lengthOf, rangeAt, without, zip } from './ranges.js';
import { decodeRecord, encodeRecord, type CopyRecord, type Draft } from './records.js';

/** Records of deleted items, and all others that are out of date, kept for peers who are behind. */
const MAX_DELETIONS = 1000;
const MAX_OUTDATED = 256;
const MIN_SWEEP_INTERVAL = 32;

/** The shared records: reads them, writes them, and deletes those that nobody needs any more. */
export class Ledger {
  readonly names = new Names();
  readonly dropped = new IdSet();
  readonly dismissed = new IdSet();
  readonly erased = new IdSet();
  /** The ids of records of the first release's kinds that were collected before they got here. */
  readonly lost = new IdSet();
  /** The records that have not been swept, oldest first. */
  readonly records = new Map<string, CopyRecord>();
  /** Clients send their updates straight to this replica, so each deletion in one is theirs. */
  isServer = false;
  /** The first release reads this list, so moves stay in it. */
  readonly #moves: Y.Array<unknown>;
  readonly #others: Y.Map<unknown>;
  /** Records that wait for a transaction of this replica's own. */
  readonly #deferred: Record<string, unknown>[] = [];
  #sinceSweep = 0;

  constructor(
    readonly doc: Y.Doc,
    private readonly onRecord: (record: CopyRecord) => void,
  ) {
    this.#moves = doc.getArray('ydocs:moves');
    this.#others = doc.getMap('ydocs:rescue');
  }

  get hasWork(): boolean {
    return this.#deferred.length > 0 || this.#isSweepDue;
  }

  get #isSweepDue(): boolean {
    return this.#sinceSweep > Math.max(MIN_SWEEP_INTERVAL, this.records.size / 8);
  }

  open(): void {
    for (const span of spansOf(this.#moves).reverse()) this.#read(span);
    for (const [, [span]] of entriesOf(this.#others)) this.#read(span);
  }

  isChangedBy({ changed }: Y.Transaction): boolean {
    return changed.has(this.#moves as never) || changed.has(this.#others as never);
  }

  /** Whether a deleted id may be a dropped replay, whose record takes another way among peers. */
  mayBeDropped({ tag }: Mapped<CopyRecord>): boolean {
    return tag?.kind === 'replay' && !this.isServer;
  }

  /** What a record's writer had seen. The first release lists dropped replays there too, by id. */
  seenBy({ seen }: CopyRecord): Mapped<CopyRecord>[] {
    const parts = without(seen, this.dropped).flatMap((range) => this.names.parts(range));
    return parts.filter((part) => !this.mayBeDropped(part));
  }

  /** Takes in the records that have come since a transaction began, also those swept meanwhile. */
  readSince(transaction: Y.Transaction): void {
    for (const range of insertedSince(transaction)) {
      forEachSpan(this.doc, range, (span, parent) => {
        if (parent === this.#moves && !span.content) this.lost.add(span);
        else if (parent === this.#moves || parent === this.#others) this.#read(span);
      });
    }
  }

  /**
   * Needs an open transaction. A move or a replay must be followed by the items that it names: Yjs
   * applies a client's items in order, so whoever has those has the record too.
   */
  write(draft: Draft): void {
    this.#store(encodeRecord(draft));
  }

  /** Writes a record and its items so that replicas which do the same at once write them once. */
  writeOnce(draft: Draft, places: unknown, writeItems: () => void): void {
    const value = encodeRecord(draft);
    writeOnce(this.doc, [value, places], () => {
      this.#store(value);
      writeItems();
    });
  }

  /** Lets a record count here at once, and leaves writing it to `flush`. */
  defer(draft: Draft): void {
    const value = encodeRecord(draft);
    this.#deferred.push(value);
    this.#learn(decodeRecord(value, nextId(this.doc))!);
  }

  /** Needs an open transaction. */
  flush(): void {
    for (const value of this.#deferred.splice(0)) this.#store(value, true);
  }

  /** Needs an open transaction. */
  delete(record: CopyRecord): void {
    this.records.delete(keyOf(record.id));
    deleteRange(this.doc, rangeAt(record.id));
  }

  /** Now and then, deletes all but the newest outdated records. Needs an open transaction. */
  sweep(isOutdated: (record: CopyRecord) => boolean): void {
    if (!this.#isSweepDue) return;
    this.#sinceSweep = 0;
    const deletions: CopyRecord[] = [];
    const others: CopyRecord[] = [];
    for (const [key, record] of this.records) {
      if (isDeletedId(this.doc, record.id)) this.records.delete(key);
      else if (isOutdated(record)) (record.kind === 'deleted' ? deletions : others).push(record);
    }
    for (const record of deletions.slice(0, -MAX_DELETIONS)) this.delete(record);
    for (const record of others.slice(0, -MAX_OUTDATED)) this.delete(record);
  }

  #store(value: Record<string, unknown>, isKnown = false): void {
    const id = nextId(this.doc);
    const record = decodeRecord(value, id)!;
    if (record.kind === 'move') {
      insertAfter(this.#moves, null, value);
    } else {
      // Equal records share a key, so Yjs keeps one. Those that go with other writes cannot.
      const isUnique = ['replay', 'dropped', 'placed'].includes(record.kind);
      const digest = (): number =>
        hash(new TextEncoder().encode(JSON.stringify({ ...value, item: undefined })));
      const key = isUnique ? keyOf(id) : `${keyOf(record.copy)}-${digest().toString(36)}`;
      if (currentEntry(this.#others, key)?.deleted === false) return;
      setEntry(this.#others, key, value);
    }
    this.#sinceSweep++;
    this.records.set(keyOf(id), record);
    if (!isKnown) this.#learn(record);
  }

  #read({ client, clock, content }: Span): void {
    if (!Array.isArray(content)) return;
    content.forEach((value, i) => {
      const id = { client, clock: clock + i };
      const record = !this.records.has(keyOf(id)) && decodeRecord(value, id);
      if (!record) return;
      this.records.set(keyOf(id), record);
      this.#learn(record);
    });
  }

  #learn(record: CopyRecord): void {
    const { kind, id, ids, names } = record;
    if (kind === 'dropped') this.dropped.addAll(ids);
    else if (kind === 'dismissed' || kind === 'erased') this[kind].addAll(names);
    else if (kind !== 'stranded') {
      const copies =
        kind === 'link' ? ids : [itemsAfter(kind === 'placed' ? elementOf(record) : id, names)];
      zip(copies, names, (copy, name) => this.names.add(copy, name, record));
    }
    this.onRecord(record);
  }
}

/** The ids of the items that follow a move's or a replay's record. */
export const itemsAfter = ({ client, clock }: Id, names: IdRange[]): IdRange => ({
  client,
  clock: clock + 1,
  length: lengthOf(names),
});

/** The id of the element that a `placed` record is followed by. */
export const elementOf = ({ id }: CopyRecord): Id => ({ client: id.client, clock: id.clock + 1 });
