import * as Y from 'yjs';
import { keyOf } from './align.js';
import { Census, censusOf } from './census.js';
import { childOf, variantOf, type Shape } from './shape.js';
import { isLive, type Tree } from './tree.js';

/** Finds the items that a new value has in another array than the stored one does. */
export class KeyedItems {
  readonly #stored = new Census<Y.Map<unknown>>();
  readonly #wanted: Census<unknown>;

  constructor(
    private readonly tree: Tree,
    shape: Shape,
    stored: unknown,
    value: unknown,
  ) {
    this.#count(shape, stored);
    this.#wanted = this.#stored.isEmpty ? new Census() : censusOf(shape, value);
  }

  /** The stored item with the key of a new one, if no other has that key, before or after. */
  find(array: Shape, item: unknown): Y.Map<unknown> | undefined {
    return this.#wanted.find(array, item) ? this.#stored.find(array, item) : undefined;
  }

  #count(shape: Shape, stored: unknown): void {
    if (!isLive(shape, stored) || stored instanceof Y.Text) return;
    if (stored instanceof Y.Array) {
      for (const item of shape.rest!.kind === 'value' ? [] : stored.toArray()) {
        if (item instanceof Y.Map)
          this.#stored.add(shape, keyOf({ [shape.key]: item.get(shape.key) }, shape.key), item);
        this.#count(shape.rest!, item);
      }
      return;
    }
    const variant = variantOf(shape, (tag) => stored.get(tag));
    for (const key of this.tree.keys(shape, stored))
      this.#count(childOf(variant, key), this.tree.entry(variant, stored, key));
  }
}
