import { setTimeout } from 'node:timers/promises';

const SAVES_PER_INTERVAL = 20;

/** Spaces out the autosaves of all rooms. Their syncs to disk hold up the commits that relays wait for. */
export class Pacer {
  #next = 0;

  constructor(private readonly saveInterval: number) {}

  /** Resolves at the caller's turn, which for a quiet server is now. */
  async wait(): Promise<void> {
    const now = performance.now();
    const turn = Math.max(now, this.#next);
    this.#next = turn + Math.min(this.saveInterval, 1000) / SAVES_PER_INTERVAL;
    if (turn > now) await setTimeout(turn - now, undefined, { ref: false });
  }
}
