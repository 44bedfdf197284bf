// Orders a store's writes, lets them share commits, and keeps each document quick to load.
//
// A commit waits for the disk, so writes are gathered. Each document's new records join its batch
// in `#waiting`. One loop, `#drain`, moves all those batches to `#writing` and commits them in one
// call to the back end. What arrives meanwhile waits for the next round.
//
//     calls     write(a) write(b) write(a)   write(a) write(c)
//     #waiting  |---- a: 2, b: 1 ---------|-- a: 1, c: 1 -----|
//     #writing                            |-- commit a and b -|-- commit a and c --|
//                                                             ^ the first three calls resolve
//
// A document is loaded from its checkpoint, which is its whole state as of some update, and from
// its tail, which is the updates after that one. When the tail has grown long, a compaction writes
// a new checkpoint and, if the history has grown by enough, merges old updates. It goes through `revise`, beside the loop: read, plan,
// and commit if the document's revision is still the one that was read.
//
// Invariants:
//   - A document's writes and removals take effect in the order of the calls. The records of one
//     batch are stored wholly or not at all.
//   - A write resolves, and followers hear it, only once it is durable. The exception is a write
//     with a removal behind it in the same batch: it resolves with that batch, and is never stored.
//   - Work given to `run` starts after the document's earlier writes have succeeded or failed.
//   - Appending leaves the revision as it is, so it never makes a compaction start again. Updates
//     that the compaction did not read stay in the tail of its checkpoint.
//   - One compaction runs at a time. Unless `compact` is called, only a document to which this
//     journal has appended updates is compacted.
import { setImmediate } from 'node:timers/promises';
import type { Backend, Change, NewRecord, Query, Reading } from './backend.js';
import { isDueForMerging, type Rewrite } from './compaction.js';
import { StoreError, storeError } from './error.js';
import { Followers } from './followers.js';
import {
  checkName,
  checkNumber,
  retentionOf,
  type Retention,
  type StoreOptions,
} from './options.js';
import { contentOf } from './updates.js';
import { planCheckpoint, planCompaction } from './upkeep.js';

/** How many updates in a tail call for a compaction: while writing goes on, and in `release`. */
const BUSY_TAIL = 2000;
const IDLE_TAIL = 100;
/** How many bytes in a tail do so. */
const TAIL_BYTES = 131_072;

const CONTENT: Query = { kinds: ['checkpoint', 'update'], after: 'checkpoint' };

/** One document's part of a commit. */
interface Batch {
  add: NewRecord[];
  /** The document is removed after so many of the records, which are then not written. */
  removesAt?: number;
  /** Gives the `seq` before the first record. */
  done: Promise<number>;
  resolve(before: number): void;
  reject(error: StoreError): void;
}

/** The updates after a document's checkpoint, as far as this process knows. */
interface Tail {
  count: number;
  bytes: number;
  checkpointBytes: number;
}

function emptyTail(): Tail {
  return { count: 0, bytes: 0, checkpointBytes: 0 };
}

/** Without a checkpoint, the first update counts as one: it is usually the whole of a file. */
function extend(tail: Tail, updates: Uint8Array[]): void {
  for (const { length } of updates) {
    if (tail.checkpointBytes) {
      tail.count++;
      tail.bytes += length;
    } else tail.checkpointBytes = length;
  }
}

/** The limits grow with the document, so that the cost of compaction per update stays constant. */
function isLong({ count, bytes, checkpointBytes }: Tail): boolean {
  return (
    count >= Math.max(BUSY_TAIL, checkpointBytes / 1000) ||
    bytes >= Math.max(TAIL_BYTES, checkpointBytes / 2)
  );
}

function place(name: string): string {
  return `Document ${JSON.stringify(name)}`;
}

/** The machinery behind a store: shared commits, upkeep, and an orderly end. */
export class Journal {
  readonly retention: Retention;
  readonly now: () => number;
  readonly followers: Followers;
  readonly #options: StoreOptions;
  readonly #tails = new Map<string, Tail>();
  readonly #compactions = new Map<string, Promise<void>>();
  readonly #running = new Set<Promise<unknown>>();
  #waiting = new Map<string, Batch>();
  #writing = new Map<string, Batch>();
  #draining?: Promise<void>;
  /** Resolves when the last compaction in the queue has ended. */
  #upkeep: Promise<unknown> = Promise.resolve();
  /** The loads and compactions that commits have set off. Only `close` waits for them. */
  #sideWork?: Promise<void>;
  #closing?: Promise<void>;

  constructor(
    readonly backend: Backend,
    options: StoreOptions,
  ) {
    const { now = Date.now, pollInterval = 250, retention, onDamage } = options;
    checkNumber('pollInterval', pollInterval, 1);
    this.#options = options;
    this.now = now;
    this.retention = retentionOf(retention);
    this.retention.maxBytes ??= backend.maxHistoryBytes;
    this.followers = new Followers(backend, pollInterval, (error, name) =>
      this.report(error, name),
    );
    backend.onDamage = onDamage;
  }

  check(name: string): void {
    if (this.#closing) throw new StoreError('closed', 'The store is closed');
    checkName("A document's name", name);
  }

  /** Runs an operation after the document's earlier appends. Closing waits for it. */
  async run<T>(name: string, work: () => Promise<T>): Promise<T> {
    this.check(name);
    const earlier = this.#waiting.get(name) ?? this.#writing.get(name);
    const result = earlier ? earlier.done.then(work, work) : work();
    this.#running.add(result);
    try {
      return await result;
    } catch (error) {
      throw storeError(error, place(name));
    } finally {
      this.#running.delete(result);
    }
  }

  /** Asks for names after all earlier appends. */
  list(ask = (): Promise<string[]> => this.backend.list()): Promise<string[]> {
    const earlier = [...this.#writing.values(), ...this.#waiting.values()].map(({ done }) => done);
    return this.run('*', () => Promise.allSettled(earlier).then(ask));
  }

  /** Adds records to the next commit, and gives the `seq` of the first once they are durable. */
  async write(name: string, records: NewRecord[]): Promise<number> {
    const batch = this.#batch(name);
    const offset = batch.add.length + 1;
    for (const record of records) batch.add.push(record);
    return (await batch.done) + offset;
  }

  /** Reads, plans a change and commits it, again if somebody else rewrote the document meanwhile. */
  async revise(
    name: string,
    query: Query,
    plan: (reading: Reading | undefined) => Promise<Pick<Change, 'add' | 'squash'> | undefined>,
  ): Promise<void> {
    for (let attempt = 0; attempt < 20; attempt++) {
      const reading = await this.backend.read(name, query);
      const change = await plan(reading);
      if (!reading || !change) return;
      const [result] = await this.backend.commit([{ ...change, name, expect: reading.revision }]);
      if (result instanceof Error) throw result;
      if (result === 'stale') continue;
      return this.followers.committed(name, result - change.add.length, result, []);
    }
    throw new StoreError('busy', `${place(name)} keeps being rewritten by others`);
  }

  /** The checkpoint and the updates behind it. */
  async load(name: string): Promise<{ updates: Uint8Array[]; last: number }> {
    const { records = [], last = 0 } = (await this.backend.read(name, CONTENT)) ?? {};
    // Only a document that we wrote to has an entry: reading alone never rewrites a history.
    const tail = this.#tails.get(name);
    if (tail && records.length && !this.#compactions.has(name)) {
      Object.assign(tail, emptyTail());
      extend(tail, contentOf(records));
    }
    return { updates: contentOf(records), last };
  }

  /** Compacts one document at a time, which bounds the memory that it takes. */
  compact(name: string, merging: 'now' | 'if due' = 'if due'): Promise<void> {
    const done = this.#upkeep.then(() => this.#compact(name, merging));
    const settled = done
      .catch(() => {})
      .then(() => {
        if (this.#compactions.get(name) === settled) this.#compactions.delete(name);
      });
    this.#upkeep = settled;
    this.#compactions.set(name, settled);
    return done;
  }

  /** Forgets a document's tail. If that is long enough to slow the next load, compacts it first. */
  async release(name: string): Promise<void> {
    await this.#compactions.get(name);
    if ((this.#tails.get(name)?.count ?? 0) >= IDLE_TAIL) {
      await this.compact(name).catch((error: unknown) => this.report(error, name));
    }
    this.#tails.delete(name);
  }

  /** Deletes a document with what was appended before this call. Later appends begin it anew. */
  async remove(name: string): Promise<void> {
    this.check(name);
    const batch = this.#batch(name);
    batch.removesAt = batch.add.length;
    await batch.done;
  }

  report(error: unknown, name: string): void {
    this.#options.onError?.(storeError(error, place(name)), name);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    await Promise.allSettled(this.#running);
    await this.#draining;
    await this.#sideWork;
    await this.followers.close();
    for (const name of [...this.#tails.keys()]) await this.release(name);
    await this.#upkeep;
    await this.backend.close();
  }

  #batch(name: string): Batch {
    const known = this.#waiting.get(name);
    if (known) return known;
    const batch = { add: [] as NewRecord[] } as Batch;
    batch.done = new Promise((resolve, reject) => Object.assign(batch, { resolve, reject }));
    this.#waiting.set(name, batch);
    this.#draining ??= this.#drain();
    return batch;
  }

  async #drain(): Promise<void> {
    while (this.#waiting.size) {
      // Everything that arrives in this turn of the event loop joins in.
      await setImmediate();
      this.#writing = this.#waiting;
      this.#waiting = new Map();
      const changes: Change[] = [];
      for (const [name, batch] of this.#writing) {
        try {
          if (batch.removesAt !== undefined) await this.#remove(name);
          const add = batch.add.slice(batch.removesAt);
          if (add.length) changes.push({ name, add });
          else batch.resolve(0);
        } catch (error) {
          batch.reject(storeError(error, place(name)));
        }
      }
      const results = await this.backend
        .commit(changes)
        .catch((error: Error) => changes.map(() => error));
      changes.forEach((change, i) => this.#acknowledge(change, results[i]));
      this.#writing.clear();
    }
    this.#draining = undefined;
  }

  /** Tells writers and followers how a change went. `last` is its highest `seq`, or its failure. */
  #acknowledge({ name, add }: Change, last: number | 'stale' | Error): void {
    const batch = this.#writing.get(name)!;
    if (typeof last !== 'number') {
      batch.reject(storeError(last, place(name)));
      return;
    }
    batch.resolve(last - batch.add.length);
    const before = last - add.length;
    const updates = add.filter(({ kind }) => kind === 'update').map(({ data }) => data!);
    this.followers.committed(name, before, last, updates);
    if (updates.length) this.#growTail(name, updates, before > 0);
  }

  async #remove(name: string): Promise<void> {
    await this.backend.remove(name);
    this.#tails.delete(name);
    this.followers.removed(name);
  }

  #growTail(name: string, updates: Uint8Array[], hasPast: boolean): void {
    const known = this.#tails.get(name);
    const tail = known ?? emptyTail();
    this.#tails.set(name, tail);
    extend(tail, updates);
    // Earlier processes may have left a tail, which `load` measures. Without that, a series of
    // short-lived processes would never compact.
    const work =
      !known && hasPast
        ? this.load(name).then(() => this.#compactIfLong(name, tail))
        : this.#compactIfLong(name, tail);
    if (!work) return;
    const settled = work.catch((error: unknown) => this.report(error, name));
    this.#sideWork = Promise.all([this.#sideWork, settled]).then(() => {});
  }

  #compactIfLong(name: string, tail: Tail): Promise<void> | undefined {
    if (!isLong(tail) || this.#compactions.has(name)) return undefined;
    return this.compact(name);
  }

  async #compact(name: string, merging: 'now' | 'if due'): Promise<void> {
    const tail = this.#tails.get(name) ?? emptyTail();
    // Reset beforehand, so that after a failure the next try waits for as many updates again.
    tail.count = 0;
    tail.bytes = 0;
    let change: Rewrite | undefined;
    if (merging === 'if due') {
      await this.revise(name, CONTENT, async (reading) => {
        const isEnough = reading && !isDueForMerging(reading.records);
        change = isEnough ? await planCheckpoint(reading.records, this.now()) : undefined;
        return change;
      });
    }
    if (!change) {
      await this.revise(name, { kinds: ['update', 'checkpoint', 'name'] }, async (reading) => {
        if (!reading?.records.length) return undefined;
        const isDamaged = (await this.backend.damage(name)).length > 0;
        change = await planCompaction(reading.records, this.retention, this.now(), isDamaged);
        return change;
      });
    }
    if (change) tail.checkpointBytes = change.add[0].data!.length;
  }
}
