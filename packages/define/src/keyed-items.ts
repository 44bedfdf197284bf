import { own } from '@ydocs/base/internal';
import * as Y from 'yjs';
import { keyOf } from './align.js';
import { childOf, isShareable, variantOf, type Shape } from './shape.js';
import { isLive, type Tree } from './tree.js';

/** By the shape of an item and by its key. Null stands for a key that several items have. */
type Census<T> = Map<Shape, Map<string, T | null>>;

function count<T>(census: Census<T>, shape: Shape, key: string | undefined, item: T): void {
  if (key === undefined) return;
  const items = census.get(shape) ?? new Map<string, T | null>();
  census.set(shape, items.set(key, items.has(key) ? null : item));
}

/** Finds the items that a new value has in another array than the stored one does. */
export class KeyedItems {
  readonly #stored: Census<Y.Map<unknown>> = new Map();
  readonly #wanted: Census<true> = new Map();

  constructor(
    private readonly tree: Tree,
    shape: Shape,
    stored: unknown,
    value: unknown,
  ) {
    this.#countStored(shape, stored);
    if (this.#stored.size) this.#countWanted(shape, value);
  }

  /** The stored item with the key of a new one, if no other has that key, before or after. */
  find(array: Shape, item: unknown): Y.Map<unknown> | undefined {
    if (!this.#stored.size) return undefined;
    const key = keyOf(item, array.key);
    const isUnique = key !== undefined && this.#wanted.get(array.rest!)?.get(key);
    return (isUnique && this.#stored.get(array.rest!)?.get(key)) || undefined;
  }

  #countStored(shape: Shape, stored: unknown): void {
    if (!isLive(shape, stored) || stored instanceof Y.Text) return;
    if (stored instanceof Y.Array) {
      for (const item of shape.rest!.kind === 'value' ? [] : stored.toArray()) {
        if (item instanceof Y.Map) {
          const key = keyOf({ [shape.key]: item.get(shape.key) }, shape.key);
          count(this.#stored, shape.rest!, key, item);
        }
        this.#countStored(shape.rest!, item);
      }
      return;
    }
    const variant = variantOf(shape, (tag) => stored.get(tag));
    for (const key of this.tree.keys(shape, stored))
      this.#countStored(childOf(variant, key), this.tree.entry(variant, stored, key));
  }

  #countWanted(shape: Shape, value: unknown): void {
    if (!isShareable(shape, value) || shape.kind === 'text') return;
    if (Array.isArray(value)) {
      for (const item of value) {
        count(this.#wanted, shape.rest!, keyOf(item, shape.key), true);
        this.#countWanted(shape.rest!, item);
      }
      return;
    }
    const object = value as Record<string, unknown>;
    const variant = variantOf(shape, (tag) => own(object, tag));
    for (const [key, item] of Object.entries(object))
      this.#countWanted(childOf(variant, key), item);
  }
}
