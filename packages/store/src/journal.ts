import { setImmediate } from 'node:timers/promises';
import type { Backend, Change, NewRecord, Query, Reading } from './backend.js';
import { compact } from './compaction.js';
import { StoreError, storeError } from './error.js';
import { Followers } from './followers.js';
import {
  checkName,
  checkNumber,
  retentionOf,
  type Retention,
  type StoreOptions,
} from './options.js';
import { ofKind } from './records.js';
import { contentOf } from './updates.js';

/** The updates behind a checkpoint that call for a new one: while busy, and on letting go. */
const BUSY_TAIL = 2000;
const IDLE_TAIL = 100;
const TAIL_BYTES = 131_072;

interface Batch {
  add: NewRecord[];
  /** The document is removed after so many of the records, which are then not written. */
  removesAt?: number;
  /** Gives the `seq` before the first record. */
  done: Promise<number>;
  resolve(before: number): void;
  reject(error: StoreError): void;
}

/** What lies behind a document's checkpoint, as far as this process knows. */
interface Tail {
  count: number;
  bytes: number;
  checkpointBytes: number;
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
  #upkeep: Promise<unknown> = Promise.resolve();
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

  list(): Promise<string[]> {
    const earlier = [...this.#writing.values(), ...this.#waiting.values()].map(({ done }) => done);
    return this.run('*', () => Promise.allSettled(earlier).then(() => this.backend.list()));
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
    const query: Query = { kinds: ['checkpoint', 'update'], after: 'checkpoint' };
    const { records = [], last = 0 } = (await this.backend.read(name, query)) ?? {};
    if (records.length && !this.#compactions.has(name)) {
      const updates = contentOf(ofKind(records, 'update'));
      const bytes = updates.reduce((sum, { length }) => sum + length, 0);
      const checkpointBytes = ofKind(records, 'checkpoint')[0]?.data.length ?? 0;
      // Only a writer is in the table: reading alone never rewrites a history.
      Object.assign(this.#tails.get(name) ?? {}, { count: updates.length, bytes, checkpointBytes });
    }
    return { updates: contentOf(records), last };
  }

  /** Compacts one document at a time, which bounds the memory that it takes. */
  compact(name: string): Promise<void> {
    const done = this.#upkeep.then(() => this.#compact(name));
    const settled = done
      .catch(() => {})
      .then(() => void (this.#compactions.get(name) === settled && this.#compactions.delete(name)));
    this.#upkeep = settled;
    this.#compactions.set(name, settled);
    return done;
  }

  /** Leaves a document that we wrote to quick to open, and forgets it. */
  async release(name: string): Promise<void> {
    await this.#compactions.get(name);
    if ((this.#tails.get(name)?.count ?? 0) >= IDLE_TAIL) {
      await this.compact(name).catch((error: unknown) => this.report(error, name));
    }
    this.#tails.delete(name);
  }

  /** Takes its turn among the appends: those before it go, and those after it stay. */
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
    return (this.#closing ??= (async (): Promise<void> => {
      await Promise.allSettled(this.#running);
      await this.#draining;
      await this.#sideWork;
      await this.followers.close();
      for (const name of [...this.#tails.keys()]) await this.release(name);
      await this.#upkeep;
      await this.backend.close();
    })());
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
      [this.#writing, this.#waiting] = [this.#waiting, new Map()];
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
      changes.forEach(({ name, add }, i) => {
        const [batch, last] = [this.#writing.get(name)!, results[i]];
        if (typeof last !== 'number') return batch.reject(storeError(last, place(name)));
        batch.resolve(last - batch.add.length);
        const updates = add.filter(({ kind }) => kind === 'update').map(({ data }) => data!);
        this.followers.committed(name, last - add.length, last, updates);
        if (updates.length) this.#grow(name, updates, last > add.length);
      });
      this.#writing.clear();
    }
    this.#draining = undefined;
  }

  async #remove(name: string): Promise<void> {
    await this.backend.remove(name);
    this.#tails.delete(name);
    this.followers.removed(name);
  }

  #grow(name: string, updates: Uint8Array[], hasPast: boolean): void {
    const known = this.#tails.get(name);
    const tail = known ?? { count: 0, bytes: 0, checkpointBytes: 0 };
    this.#tails.set(name, tail);
    tail.count += updates.length;
    for (const { length } of updates) tail.bytes += length;
    const review = (): Promise<void> | undefined => {
      // In proportion to the document, so that the cost per update stays constant.
      const isLong =
        tail.count >= Math.max(BUSY_TAIL, tail.checkpointBytes / 1000) ||
        tail.bytes >= Math.max(TAIL_BYTES, tail.checkpointBytes / 2);
      return isLong && !this.#compactions.has(name) ? this.compact(name) : undefined;
    };
    // Earlier processes may have left a tail, and many short lives must not add up to a long one.
    const work = !known && hasPast ? this.load(name).then(review) : review();
    if (!work) return;
    const settled = work.catch((error: unknown) => this.report(error, name));
    this.#sideWork = Promise.all([this.#sideWork, settled]).then(() => {});
  }

  #compact(name: string): Promise<void> {
    const tail = this.#tails.get(name) ?? { count: 0, bytes: 0, checkpointBytes: 0 };
    // Also if it fails: the next try then waits for as many updates again.
    tail.count = tail.bytes = 0;
    return this.revise(name, { kinds: ['update', 'checkpoint', 'name'] }, async (reading) => {
      if (!reading?.records.length) return undefined;
      const isDamaged = (await this.backend.damage(name)).length > 0;
      const change = await compact(reading.records, this.retention, this.now(), isDamaged);
      tail.checkpointBytes = change.add[0].data!.length;
      return change;
    });
  }
}
