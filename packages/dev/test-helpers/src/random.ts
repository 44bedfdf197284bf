/** A seeded source of test choices (mulberry32). */
export class Random {
  constructor(private state: number) {}

  reseed(seed: number): void {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** An integer from 0 to `bound - 1`. */
  int(bound: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let t = this.state;
    t = Math.imul(t ^ (t >>> 15), t | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return Math.floor((((t ^ (t >>> 14)) >>> 0) / 2 ** 32) * bound);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(items.length)];
  }

  /** True once in `n` times. */
  oneIn(n: number): boolean {
    return this.int(n) === 0;
  }
}

/** Each name as often as its weight, for `Random.pick`. */
export const weighted = (weights: [string, number][]): string[] =>
  weights.flatMap(([name, weight]) => Array<string>(weight).fill(name));
