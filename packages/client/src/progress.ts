/** Counts a client's updates, and how many of them the server has acknowledged. */
export class Progress {
  made = 0;
  stored = 0;
  saved = 0;
  #waiters: { count: number; resolve(): void; reject(error: Error): void }[] = [];

  acknowledge(count: number, status: 'stored' | 'saved'): void {
    this[status] = Math.max(this[status], count);
    const done = this.#waiters.filter((waiter) => waiter.count <= this.stored);
    this.#waiters = this.#waiters.filter((waiter) => waiter.count > this.stored);
    for (const { resolve } of done) resolve();
  }

  /** Resolves once all so far are stored. */
  async whenStored(): Promise<void> {
    const count = this.made;
    if (count > this.stored)
      await new Promise<void>((resolve, reject) => this.#waiters.push({ count, resolve, reject }));
  }

  /** Rejects those who wait. */
  fail(error: Error): void {
    for (const { reject } of this.#waiters.splice(0)) reject(error);
  }
}
