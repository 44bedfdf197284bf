import type { Claim } from '../cluster/leaseholder.js';

const FIRST_PAUSE = 2000;
const LONGEST_PAUSE = 60_000;

/** The rooms whose stored edits may not be in their files. Their leases pass the duty on if this server goes. */
export class Unsaved {
  readonly #claims = new Map<string, Claim>();
  /** It outlasts a load, since each try loads the room. Times are by `performance.now`. */
  readonly #tries = new Map<string, { pause: number; due: number }>();

  get names(): string[] {
    return [...this.#claims.keys()];
  }

  add(name: string, claim: Claim): void {
    if (claim.isLost || this.#claims.has(name)) return;
    const share = claim.share();
    share.onLost = (): void => this.delete(name);
    this.#claims.set(name, share);
    this.#postpone(name, this.#tries.get(name)?.pause ?? FIRST_PAUSE);
  }

  /** The room is in memory, and sees to its own saves. */
  handOver(name: string): void {
    this.#claims.get(name)?.release();
    this.#claims.delete(name);
  }

  /** The room is saved, or is another server's. */
  delete(name: string): void {
    this.handOver(name);
    this.#tries.delete(name);
  }

  /** Those to try now. Each try doubles the pause before the next. */
  takeDue(): string[] {
    const due = this.names.filter((name) => this.#tries.get(name)!.due <= performance.now());
    for (const name of due)
      this.#postpone(name, Math.min(2 * this.#tries.get(name)!.pause, LONGEST_PAUSE));
    return due;
  }

  #postpone(name: string, pause: number): void {
    this.#tries.set(name, { pause, due: performance.now() + pause });
  }
}
