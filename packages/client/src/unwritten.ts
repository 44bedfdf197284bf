// A page that goes can take its unfinished IndexedDB writes with it. localStorage is written at once, so
// those updates wait there for the next page.
import { fromBase64, toBase64 } from 'lib0/buffer';
import * as Y from 'yjs';

const FORMAT = 1;
const EVENTS = ['pagehide', 'pageshow', 'visibilitychange'];

/** A worker has no localStorage, and a browser may refuse it or find it full. IndexedDB is then all there is. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return typeof document === 'undefined' ? undefined : work(localStorage);
  } catch {
    return undefined;
  }
}

/** The updates that one page's cache has not finished writing. */
export class Unwritten {
  readonly #updates = new Set<Uint8Array>();
  readonly #prefix: string;
  readonly #key: string;
  /** After `pagehide`, when the page's own listeners may still edit. */
  #isGoing = false;
  #isCopied = false;
  #isClosed = false;

  constructor(name: string) {
    this.#prefix = `${name} ${FORMAT} `;
    this.#key = this.#prefix + Math.random();
    for (const event of EVENTS) globalThis.addEventListener?.(event, this.#leave);
  }

  add(update: Uint8Array, write: IDBTransaction): void {
    this.#updates.add(update);
    write.addEventListener('complete', () => {
      this.#updates.delete(update);
      if (!this.#updates.size) this.#drop();
    });
    if (this.#isGoing) this.#copy();
  }

  /** Hands on what other pages have left, and removes each copy if `keep` has stored it. */
  async collect(keep: (update: Uint8Array) => Promise<boolean>): Promise<void> {
    for (const key of this.#keys()) {
      const text = withStorage((storage) => storage.getItem(key));
      if (!text || key === this.#key || !(await keep(fromBase64(text)))) continue;
      withStorage((storage) => storage.getItem(key) === text && storage.removeItem(key));
    }
  }

  /** Forgets those of all pages. */
  clear(): void {
    this.#updates.clear();
    for (const key of this.#keys()) withStorage((storage) => storage.removeItem(key));
  }

  /** It goes on watching the page until its writes have ended. */
  close(): void {
    this.#isClosed = true;
    if (!this.#updates.size) this.#drop();
  }

  #keys(): string[] {
    return withStorage(Object.keys)?.filter((key) => key.startsWith(this.#prefix)) ?? [];
  }

  /** A phone may end a hidden page with no further event. */
  readonly #leave = ({ type }: Event): void => {
    if (type !== 'visibilitychange') this.#isGoing = type === 'pagehide';
    this.#copy();
  };

  #copy(): void {
    if (!this.#updates.size) return;
    this.#isCopied = true;
    const update = Y.mergeUpdates([...this.#updates]);
    withStorage((storage) => storage.setItem(this.#key, toBase64(update)));
  }

  #drop(): void {
    if (this.#isCopied) withStorage((storage) => storage.removeItem(this.#key));
    this.#isCopied = false;
    if (!this.#isClosed) return;
    for (const event of EVENTS) globalThis.removeEventListener?.(event, this.#leave);
  }
}
