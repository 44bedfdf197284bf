import { own, pointer } from '@ydocs/base/internal';
import { keyOf } from './align.js';
import { childOf, isShareable, variantOf, type Shape } from './shape.js';

/** The items that have a key, anywhere in a value, by their shape and that key. */
export class Census<T> {
  /** Null stands for a key that several items have. */
  readonly #items = new Map<Shape, Map<string, T | null>>();

  get isEmpty(): boolean {
    return !this.#items.size;
  }

  /** `array` is the shape of the array that the item is in. */
  add(array: Shape, key: string | undefined, item: T): void {
    if (key === undefined) return;
    const items = this.#items.get(array.rest!) ?? new Map<string, T | null>();
    this.#items.set(array.rest!, items.set(key, items.has(key) ? null : item));
  }

  /** The one item that has the same key as `item`. */
  find(array: Shape, item: unknown): T | undefined {
    const items = this.#items.get(array.rest!);
    const key = items && keyOf(item, array.key);
    return key === undefined ? undefined : (items!.get(key) ?? undefined);
  }
}

/** An item of a plain value. */
export interface Found {
  item: Record<string, unknown>;
  array: unknown[];
  path: string;
}

export function censusOf(top: Shape, content: unknown): Census<Found> {
  const census = new Census<Found>();
  const visit = (shape: Shape, value: unknown, path: string): void => {
    if (!isShareable(shape, value) || shape.kind === 'text') return;
    if (Array.isArray(value)) {
      value.forEach((item, i) => {
        const found = { item, array: value, path: pointer(path, i) };
        census.add(shape, keyOf(item, shape.key), found);
        visit(shape.rest!, item, found.path);
      });
      return;
    }
    const object = value as Record<string, unknown>;
    const variant = variantOf(shape, (tag) => own(object, tag));
    for (const [key, item] of Object.entries(object)) {
      if (typeof item === 'object') visit(childOf(variant, key), item, pointer(path, key));
    }
  };
  visit(top, content, '');
  return census;
}
