import type * as Y from 'yjs';
import type { SharedType } from '../../yjs.js';
import { Skeletons } from '../skeletons.js';

/** Skeletons are let go once they have so many runs between them, but never the newest few. */
const MAX_RUNS = 20_000;
const MIN_COUNT = 4;

/** Skeletons of whole subtrees. One can be large, so their size is bounded too. */
export class TreeSkeletons extends Skeletons<SharedType> {
  /** Oldest first. */
  readonly #sizes = new Map<SharedType, number>();
  #total = 0;

  constructor(doc: Y.Doc) {
    super(doc, Infinity);
  }

  add(type: SharedType, size: number): void {
    this.maps.add(type);
    this.#total += size - (this.#sizes.get(type) ?? 0);
    this.#sizes.set(type, size);
  }

  override trim(): void {
    for (const [type, size] of this.#sizes) {
      const isTooLarge = this.#total > MAX_RUNS && this.#sizes.size > MIN_COUNT;
      if (this.maps.has(type) && !isTooLarge) break;
      this.#sizes.delete(type);
      this.#total -= size;
    }
    super.trim(this.#sizes.size);
  }
}
