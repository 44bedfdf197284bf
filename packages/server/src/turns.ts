/** Has the work for one key take turns, whether or not it succeeds. */
export class Turns {
  readonly #last = new Map<string, Promise<void>>();

  take<T>(key: string, work: () => Promise<T>): Promise<T> {
    const done = (this.#last.get(key) ?? Promise.resolve()).then(work);
    const end = (): void => {
      if (this.#last.get(key) === turn) this.#last.delete(key);
    };
    const turn = done.then(end, end);
    this.#last.set(key, turn);
    return done;
  }

  /** Resolves when all that has been asked for so far is over. */
  async settled(): Promise<void> {
    await Promise.all(this.#last.values());
  }
}
