import type { Store } from '@ydocs/store';
import type { Entry } from '../sync/gate.js';

/** A room's document in the store: writes to it, and hears what others write. */
export class Feed {
  /** What has come while nobody listens. */
  #waiting: Uint8Array[] = [];
  #listener?: (updates: Uint8Array[]) => void;
  /** The updates being committed, last first. The store reports these back, and they are skipped. */
  #echoes: Uint8Array[] = [];
  #unfollow?: () => Promise<void>;

  constructor(
    private readonly store: Store,
    private readonly name: string,
  ) {}

  /** Gives the stored content. */
  async open(): Promise<Uint8Array[]> {
    this.#unfollow = await this.store.follow(this.name, (updates) => this.#hear(updates));
    return this.#waiting.splice(0);
  }

  /** Passes on what has come since `open`, and all that follows. */
  listen(listener: (updates: Uint8Array[]) => void): void {
    this.#listener = listener;
    if (this.#waiting.length) listener(this.#waiting.splice(0));
  }

  /** One call at a time. */
  async write(entries: Entry[]): Promise<void> {
    const { store, name } = this;
    for (const entry of entries) {
      if (!entry.first) continue;
      await entry.first();
      entry.first = undefined;
    }
    const fresh = entries.filter(({ isStored }) => !isStored);
    this.#echoes = fresh.flatMap(({ update }) => update ?? []).reverse();
    await Promise.all(
      fresh.map(({ update, author, separate, quiet, facts }) =>
        update
          ? store.append(name, update, { author, separate, quiet, facts, trusted: true })
          : store.setFacts(name, facts ?? {}),
      ),
    );
  }

  async close(): Promise<void> {
    await this.#unfollow?.();
  }

  #hear(updates: Uint8Array[]): void {
    const others: Uint8Array[] = [];
    for (const update of updates) {
      const expected = this.#echoes.at(-1);
      if (expected && Buffer.compare(expected, update) === 0) this.#echoes.pop();
      else others.push(update);
    }
    if (!this.#listener) this.#waiting = this.#waiting.concat(others);
    else if (others.length) this.#listener(others);
  }
}
