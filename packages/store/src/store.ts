import * as Y from 'yjs';
import type { Backend, Damage } from './backend.js';
import { sqliteBackend } from './backends/sqlite.js';
import { StoreError } from './error.js';
import { DocumentHistory, type History } from './history.js';
import { Journal } from './journal.js';
import {
  authorsOf,
  copyBytes,
  copyUpdate,
  factRecords,
  type AppendOptions,
  type Facts,
  type StoreOptions,
} from './options.js';
import { writeMeta } from './records.js';
import { applyAll } from './updates.js';

/** Many named documents. Each call sees the appends that this store was given before it. */
export interface Store {
  /** The names of all documents, sorted. */
  list(): Promise<string[]>;
  /** Whether anything has been written under a name. */
  exists(name: string): Promise<boolean>;
  /**
   * Adds a Yjs update, and gives its id once it is durable. Appends that arrive together share a
   * commit, and those to one document resolve in order.
   */
  append(name: string, update: Uint8Array, options?: AppendOptions): Promise<number>;
  /** Applies the stored content to `doc`, or to a new one, with the store as origin. */
  read(name: string, doc?: Y.Doc): Promise<Y.Doc>;
  /**
   * Calls the listener with the stored content, and then with every update that any process makes
   * durable, at least once. Resolves after the first call, with a function that stops it.
   */
  follow(name: string, listener: (updates: Uint8Array[]) => void): Promise<() => Promise<void>>;
  /** Deletes a document with its history and facts. */
  remove(name: string): Promise<void>;
  /** The bytes of a fact; a string was stored as UTF-8. */
  getFact(name: string, key: string): Promise<Uint8Array | undefined>;
  /** The names of the documents in which a fact is this text, sorted. */
  withFact(key: string, value: string): Promise<string[]>;
  /** Writes facts durably, all or none. */
  setFacts(name: string, facts: Facts): Promise<void>;
  /** The versions of a document. */
  history(name: string): History;
  /** Checks all of a document's records, and lists what has ever been set aside from it. */
  verify(name: string): Promise<Damage[]>;
  /** Writes a checkpoint and applies the retention policy now. Appending does so by itself. */
  compact(name: string): Promise<void>;
  /** Finishes the work under way. Later calls reject with the code `closed`. */
  close(): Promise<void>;
}

class JournalStore implements Store {
  readonly #journal: Journal;
  readonly #backend: Backend;

  constructor(backend: Backend, options: StoreOptions) {
    this.#backend = backend;
    this.#journal = new Journal(backend, options);
  }

  async list(): Promise<string[]> {
    return (await this.#journal.list()).sort();
  }

  exists(name: string): Promise<boolean> {
    return this.#journal.run(name, async () => (await this.#backend.last(name)) > 0);
  }

  async append(name: string, update: Uint8Array, options: AppendOptions = {}): Promise<number> {
    this.#journal.check(name);
    const { author, facts, separate, quiet, time = this.#journal.now() } = options;
    if (!Number.isFinite(time)) throw new StoreError('invalid', `time must be finite, not ${time}`);
    const meta = writeMeta({
      authors: authorsOf(author),
      separate: separate || undefined,
      quiet: quiet || undefined,
    });
    const data = options.trusted ? copyBytes('An update', update) : copyUpdate(name, update);
    return this.#journal.write(name, [
      { kind: 'update', key: '', time, meta, data },
      ...factRecords(facts, time),
    ]);
  }

  read(name: string, doc = new Y.Doc()): Promise<Y.Doc> {
    return this.#journal.run(name, async () =>
      applyAll(doc, (await this.#journal.load(name)).updates, this),
    );
  }

  async follow(
    name: string,
    listener: (updates: Uint8Array[]) => void,
  ): Promise<() => Promise<void>> {
    const journal = this.#journal;
    const stop = await journal.run(name, () =>
      journal.followers.add(name, listener, () => journal.load(name)),
    );
    return async () => {
      stop();
      // It can only fail because the store is closed, which has let go of everything.
      await journal.run(name, () => journal.release(name)).catch(() => {});
    };
  }

  remove(name: string): Promise<void> {
    return this.#journal.remove(name);
  }

  getFact(name: string, key: string): Promise<Uint8Array | undefined> {
    return this.#journal.run(name, async () => {
      const record = (await this.#backend.read(name, { kinds: ['fact'], key: String(key) }))
        ?.records[0];
      return record && new Uint8Array(record.data);
    });
  }

  async withFact(key: string, value: string): Promise<string[]> {
    const bytes = Buffer.from(value);
    const backend = this.#backend;
    if (backend.withFact)
      return (await this.#journal.list(() => backend.withFact!(key, bytes))).sort();
    const names: string[] = [];
    for (const name of await this.list()) {
      const fact = await this.getFact(name, key);
      if (fact && bytes.equals(fact)) names.push(name);
    }
    return names;
  }

  async setFacts(name: string, facts: Facts): Promise<void> {
    this.#journal.check(name);
    const records = factRecords(facts, this.#journal.now());
    if (records.length) await this.#journal.write(name, records);
  }

  history(name: string): History {
    return new DocumentHistory(this.#journal, name);
  }

  verify(name: string): Promise<Damage[]> {
    return this.#journal.run(name, async () => {
      await this.#backend.read(name, { kinds: ['update', 'checkpoint', 'name', 'kept', 'fact'] });
      return this.#backend.damage(name);
    });
  }

  compact(name: string): Promise<void> {
    return this.#journal.run(name, () => this.#journal.compact(name, 'now'));
  }

  close(): Promise<void> {
    return this.#journal.close();
  }
}

/** Opens a store on a back end, which it then owns. A string is the path of an SQLite file. */
export async function openStore(
  where: string | Backend | Promise<Backend>,
  options: StoreOptions = {},
): Promise<Store> {
  const backend = await (typeof where === 'string' ? sqliteBackend(where) : where);
  try {
    return new JournalStore(backend, options);
  } catch (error) {
    await backend.close();
    throw error;
  }
}
