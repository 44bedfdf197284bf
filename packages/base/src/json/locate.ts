import { fromPointer, toIndex } from '../pointer.js';
import { positionsAt, type Position } from '../position.js';
import type { Outline } from './outline.js';

/** Where each JSON Pointer's value starts; for a value that is absent, its nearest ancestor. */
export function locate(outline: Outline, pointers: readonly string[]): Position[] {
  const tables = new Map<number, Map<string, number> | number[]>();
  const child = (at: number, key: string): number | undefined => {
    const bracket = outline.text[at];
    if (bracket !== '{' && bracket !== '[') return undefined;
    let table = tables.get(at);
    if (!table) {
      const { starts } = outline.children(at);
      table =
        bracket === '['
          ? starts
          : new Map(starts.map((start) => [outline.string(start), outline.valueAfter(start)]));
      tables.set(at, table);
    }
    return table instanceof Map ? table.get(key) : table[toIndex(key)];
  };
  const offsets = pointers.map((pointer) => {
    let at = outline.root;
    for (const step of fromPointer(pointer)) {
      const next = child(at, step);
      if (next === undefined) break;
      at = next;
    }
    return at;
  });
  return positionsAt(outline.text, offsets);
}
