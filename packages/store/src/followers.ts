import type { Backend } from './backend.js';
import { contentOf } from './updates.js';

export type Listener = (updates: Uint8Array[]) => void;

interface Follower {
  listener: Listener;
  /** It has heard everything up to this `seq`. Undefined until it has loaded. */
  seq?: number;
}

/** Tells listeners of durable updates: ours at once, and other processes' by polling. */
export class Followers {
  readonly #byName = new Map<string, Set<Follower>>();
  #timer?: NodeJS.Timeout;
  #polling?: Promise<void>;

  constructor(
    private readonly backend: Backend,
    private readonly interval: number,
    private readonly report: (error: unknown, name: string) => void,
  ) {}

  /** Follows a document from the content that `load` gives, and returns how to stop. */
  async add(
    name: string,
    listener: Listener,
    load: () => Promise<{ updates: Uint8Array[]; last: number }>,
  ): Promise<() => void> {
    const follower: Follower = { listener };
    const all = this.#byName.get(name) ?? new Set();
    all.add(follower);
    this.#byName.set(name, all);
    this.#startPolling();
    const stop = (): void => {
      const wasFollowing = all.delete(follower);
      if (wasFollowing && !all.size) this.#byName.delete(name);
    };
    try {
      const { updates, last } = await load();
      listener(updates);
      follower.seq = last;
      await this.#catchUp(name, follower);
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  }

  /** Passes on a commit of ours, which took the `seq`s after `before` up to `last`. */
  committed(name: string, before: number, last: number, updates: Uint8Array[]): void {
    for (const follower of this.#byName.get(name) ?? []) {
      if (follower.seq === undefined) continue;
      // Otherwise another process wrote in between, and the next poll reads from there.
      if (follower.seq === before) follower.seq = last;
      try {
        if (updates.length) follower.listener(updates);
      } catch (error) {
        this.report(error, name);
      }
    }
  }

  removed(name: string): void {
    for (const follower of this.#byName.get(name) ?? []) {
      if (follower.seq !== undefined) follower.seq = 0;
    }
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#byName.clear();
    await this.#polling;
  }

  /** Not written inside `add`, where the timer's closure would keep the first follower alive. */
  #startPolling(): void {
    this.#timer ??= setInterval(() => {
      this.#polling ??= this.#poll().finally(() => {
        this.#polling = undefined;
      });
    }, this.interval).unref();
  }

  async #poll(): Promise<void> {
    for (const [name, all] of this.#byName) {
      for (const follower of all) {
        await this.#catchUp(name, follower).catch((error: unknown) => this.report(error, name));
      }
    }
  }

  async #catchUp(name: string, follower: Follower): Promise<void> {
    const { seq } = follower;
    if (seq === undefined) return;
    const last = await this.backend.last(name);
    if (last === seq || last === follower.seq) return;
    // A lower number means that the document was removed and begun again.
    const reading = await this.backend.read(name, {
      kinds: ['update'],
      after: last < seq ? 0 : seq,
    });
    if (!this.#byName.get(name)?.has(follower)) return;
    if (reading?.records.length) follower.listener(contentOf(reading.records));
    follower.seq = reading?.last ?? 0;
  }
}
