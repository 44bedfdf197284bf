import type { Key } from '@ydocs/base/internal';
import {
  currentEntry,
  idOf,
  lastOf,
  REPAIR,
  setEntry,
  settleDirty,
  transact,
  writeOnce,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { MARKER } from './shape.js';
import type { Tree } from './tree.js';

/**
 * The text of a field in which another program has put a plain string, or nothing. It is made in the
 * same way on every replica, so that two which do so at once do not double the string.
 */
export function shareText(tree: Tree, path: readonly Key[]): Y.Text | undefined {
  const places = tree.walk(path);
  const { shape, stored } = places.at(-1)!;
  const { stored: map, shape: owner } = places.at(-2) ?? {};
  const key = String(path.at(-1));
  if (places.length <= path.length || shape.kind !== 'text' || !(map instanceof Y.Map))
    return undefined;
  const isUnset = stored === undefined && owner!.kind !== 'record' && !shape.fallback;
  if (tree.rootField(map, key) || !(isUnset || typeof map.get(key) === 'string')) return undefined;

  const { doc } = tree;
  const value = (map.get(key) ?? '') as string;
  const last = currentEntry(map, key);
  const seed = [
    map.parent ? idOf(map) : tree.roots.get(map)!.path,
    key,
    last && lastOf(last),
    value,
  ];
  const text = new Y.Text(value);
  const write = (): void => {
    settleDirty(doc);
    writeOnce(doc, seed, () => setEntry(map, key, text));
    if (!isUnset && !value && shape.optional) setEntry(map, MARKER + key, true);
  };
  transact(doc, write, REPAIR);
  return text;
}
