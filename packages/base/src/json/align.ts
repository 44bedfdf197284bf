/** Tells items apart by a hash, or gives undefined for an item that it has nothing to say about. */
export type Hasher = (item: unknown) => number | undefined;

const NONE = -1;
const SEVERAL = -2;

// A Map holds at most 2^24 entries. Past this many changed items they are paired by position.
const MAX_HASHED = 4_000_000;

/**
 * Pairs the items of an edited list with the old items they came from, in linear time. Each method
 * is one rule and sees only what earlier ones left. A wrong pair costs a longer diff, never content.
 */
export class Alignment {
  /** For each new item the index of its old item, or -1. */
  readonly origins: Int32Array;
  readonly #before: readonly unknown[];
  readonly #after: readonly unknown[];
  readonly #used: Uint8Array;
  #open: number;

  /** Starts with nothing paired. */
  constructor(before: readonly unknown[], after: readonly unknown[]) {
    this.#before = before;
    this.#after = after;
    this.origins = new Int32Array(after.length).fill(NONE);
    this.#used = new Uint8Array(before.length);
    this.#open = Math.min(before.length, after.length);
  }

  /** Pairs equal items. Repeated ones go with their neighbours, since their spellings may differ. */
  equal(key: Hasher): this {
    if (this.#open === 0) return this;
    const [old, now] = this.#keys(key);
    const same = (from: number, to: number): boolean => old[from] === now[to];
    this.#grow(same);
    this.#pairUnique(old, now, same);
    this.#grow(same);
    if (this.#open > MAX_HASHED || old.length === now.length) {
      for (let index = 0; index < now.length; index++) this.#pair(index, index, same);
    }
    if (this.#open === 0 || this.#unused() > MAX_HASHED) return this;
    const queues = new Map<number, number>();
    const next = new Int32Array(old.length);
    for (let from = old.length - 1; from >= 0; from--) {
      if (this.#used[from]) continue;
      next[from] = queues.get(old[from]) ?? NONE;
      queues.set(old[from], from);
    }
    for (let to = 0; to < now.length; to++) {
      const from = queues.get(now[to]) ?? NONE;
      if (this.#pair(from, to, same)) queues.set(now[to], next[from]);
    }
    return this;
  }

  /** Pairs items whose key occurs once on each side. */
  unique(key: Hasher, allowed: (from: number, to: number) => boolean = () => true): this {
    if (this.#open > 0) this.#pairUnique(...this.#keys(key), allowed);
    return this;
  }

  /** Pairs what is left by its position next to an item that is paired. */
  nearby(allowed: (from: number, to: number) => boolean = () => true): this {
    this.#grow(allowed);
    return this;
  }

  #unused(): number {
    return this.#open + Math.max(0, this.#before.length - this.#after.length);
  }

  #keys(key: Hasher): [Float64Array, Float64Array] {
    const old = new Float64Array(this.#before.length).fill(NaN);
    const now = new Float64Array(this.#after.length).fill(NaN);
    for (let at = 0; at < old.length; at++)
      if (!this.#used[at]) old[at] = key(this.#before[at]) ?? NaN;
    for (let at = 0; at < now.length; at++)
      if (this.origins[at] === NONE) now[at] = key(this.#after[at]) ?? NaN;
    return [old, now];
  }

  #pair(from: number, to: number, allowed: (from: number, to: number) => boolean): boolean {
    if (from < 0 || this.#used[from] !== 0 || this.origins[to] !== NONE || !allowed(from, to))
      return false;
    this.origins[to] = from;
    this.#used[from] = 1;
    this.#open--;
    return true;
  }

  /** Extends runs of pairs forwards, then backwards, starting from the ends of the lists too. */
  #grow(allowed: (from: number, to: number) => boolean): void {
    const { origins } = this;
    const last = origins.length - 1;
    for (let to = 0; to <= last && this.#open > 0; to++) {
      if (to === 0) this.#pair(0, 0, allowed);
      else if (origins[to - 1] !== NONE) this.#pair(origins[to - 1] + 1, to, allowed);
    }
    for (let to = last; to >= 0 && this.#open > 0; to--) {
      this.#pair((to === last ? this.#before.length : origins[to + 1]) - 1, to, allowed);
    }
  }

  #pairUnique(
    old: Float64Array,
    now: Float64Array,
    allowed: (from: number, to: number) => boolean,
  ): void {
    if (this.#open === 0 || this.#unused() > MAX_HASHED) return;
    const sources = new Map<number, number>();
    old.forEach((key, from) => {
      if (!this.#used[from] && !Number.isNaN(key))
        sources.set(key, sources.has(key) ? SEVERAL : from);
    });
    const targets = new Int32Array(old.length).fill(NONE);
    now.forEach((key, to) => {
      const from = this.origins[to] === NONE ? (sources.get(key) ?? NONE) : NONE;
      if (from >= 0) targets[from] = targets[from] === NONE ? to : SEVERAL;
    });
    targets.forEach((to, from) => to >= 0 && this.#pair(from, to, allowed));
  }
}
