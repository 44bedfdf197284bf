// For a hand-written model's `setSource`: what has not changed keeps its identity, so a peer's
// concurrent edit to it survives.
import { wrongType } from '@ydocs/base/internal';
import * as Y from 'yjs';
import { diffLists } from './diff.js';
import { copyJSON, copyObject, readJSON, sortKeys } from './json.js';
import { setEntries } from './map.js';
import { setText as writeText } from './text.js';
import { idOf, insertAfter } from './yjs.js';

function docOf(type: unknown, kind: 'Text' | 'Map' | 'Array', isKind: boolean): Y.Doc {
  const name = kind.toLowerCase();
  if (!isKind) throw wrongType(name, `a Y.${kind}`, type);
  const { doc } = type as Y.Text;
  if (!doc) throw new TypeError(`${name}: add it to a Y.Doc first`);
  return doc;
}

/** Makes a shared text equal to a string by a minimal change. */
export function setText(text: Y.Text, value: string): void {
  docOf(text, 'Text', text instanceof Y.Text);
  if (typeof value !== 'string') throw wrongType('value', 'a string', value);
  writeText(text, value.toWellFormed());
}

/** Makes a shared map equal to a JSON object. Only the keys that differ are written, as plain values. */
export function setMap<T>(map: Y.Map<T>, entries: object): void {
  const doc = docOf(map, 'Map', map instanceof Y.Map);
  const copy = copyObject(entries, 'entries');
  doc.transact(() => setEntries(map as Y.Map<unknown>, copy));
}

/**
 * Makes a shared array equal to a list of JSON values. Items that are equal stay, and the others are
 * replaced. A new item is stored as `create` makes it, by default as a plain value.
 */
export function setArray<Stored, Item>(
  array: Y.Array<Stored>,
  items: readonly Item[],
  create?: (item: Item) => Stored,
): void {
  const doc = docOf(array, 'Array', array instanceof Y.Array);
  if (!Array.isArray(items)) throw wrongType('items', 'an array', items);
  const copies = copyJSON(items, 'items') as Item[];
  const spell = (item: unknown): string => JSON.stringify(sortKeys(item));
  const old = readJSON(array) as unknown[];
  // All are made before the first write, since `create` may throw.
  const splices = diffLists(old.map(spell), copies.map(spell)).map(({ start, end, from, to }) => {
    const added = copies.slice(from, to).map((item) => (create ? create(item) : item));
    return { index: from, count: end - start, added };
  });
  doc.transact(() => {
    for (const { index, count, added } of splices) {
      array.delete(index, count);
      insertItems(array as Y.Array<unknown>, index, added);
    }
  });
}

/** `Y.Array.insert`, which by itself refuses an object that has a key named `constructor`. */
function insertItems(array: Y.Array<unknown>, index: number, items: unknown[]): void {
  const isOdd = (item: unknown): boolean => Object.hasOwn(Object(item) as object, 'constructor');
  const inserted = items.map((item) => (isOdd(item) ? new Y.Map() : item));
  if (items.length) array.insert(index, inserted);
  items.forEach((item, i) => {
    if (item === inserted[i]) return;
    // The stand-in marks the place.
    insertAfter(array, idOf(inserted[i] as Y.Map<unknown>), item);
    array.delete(index + i);
  });
}
