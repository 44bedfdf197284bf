import { decode } from './encoding.js';
import type { Outline } from './outline.js';
import { parse } from './parse.js';
import { positionsAt, type Position } from './position.js';

/**
 * Finds where each JSON Pointer's value starts in a JSON file; for a value that is absent, its
 * nearest ancestor. Throws a `NotebookError` if the file does not parse.
 */
export function locatePointers(data: Uint8Array | string, pointers: readonly string[]): Position[] {
  return locateIn(parse(decode(data).text).outline, pointers);
}

/** The same for a text that has been parsed. */
export function locateIn(outline: Outline, pointers: readonly string[]): Position[] {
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
    if (table instanceof Map) return table.get(key);
    return /^(?:0|[1-9]\d*)$/.test(key) ? table[Number(key)] : undefined;
  };
  const offsets = pointers.map((pointer) => {
    let at = outline.root;
    for (const step of pointer.split('/').slice(1)) {
      const next = child(at, step.replaceAll('~1', '/').replaceAll('~0', '~'));
      if (next === undefined) break;
      at = next;
    }
    return at;
  });
  return positionsAt(outline.text, offsets);
}
