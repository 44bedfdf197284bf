import type { Delta, DocumentChange } from '@ydocs/core';
import { textDelta, type SharedType, type TextCursor } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Path, PathTo } from './path.js';
import { MARKER } from './shape.js';
import { isLive, type Place, type Tree } from './tree.js';

/**
 * One change to content of type `T`: a value that was set or removed, an edit to a shared text, or
 * items that came and went, with `insert` as a count. Paths lead into the content as it is now.
 */
export type ContentChange<T> =
  | { type: 'value'; path: Path<T> }
  | { type: 'text'; path: PathTo<T, string>; delta: Delta<string> }
  | { type: 'items'; path: PathTo<T, readonly unknown[]>; delta: Delta<number> };

/** What a defined document reports. */
export type DefinedChange<T> = DocumentChange & {
  /** All that one transaction changed, outer places first. */
  contentChanges?: ContentChange<T>[];
};

/** Where each text last changed, as one model saw it. */
export type Cursors = WeakMap<Y.Text, TextCursor>;

/** What a transaction did to the content. Deep observers would walk each array for the paths. */
export function changesOf(
  tree: Tree,
  transaction: Y.Transaction,
  cursors: Cursors,
): ContentChange<unknown>[] {
  const events = [...tree.roots.keys()].flatMap(
    (root) => transaction.changedParentTypes.get(root as never) ?? [],
  );
  const arrays = events.map(({ target }) => target).filter((target) => target instanceof Y.Array);
  const deltas = tree.items.settle(transaction, arrays);
  const changes = events.flatMap((event): ContentChange<unknown>[] => {
    const place = tree.placeOf(event.target as SharedType);
    if (!place) return outermost(tree, event.target as SharedType);
    const path = [...place.path];
    if (!isLive(place.shape, place.stored)) return [{ type: 'value', path }];
    if (event instanceof Y.YMapEvent) return keyChanges(event, place);
    if (event instanceof Y.YTextEvent) {
      if (!cursors.has(event.target)) cursors.set(event.target, { index: 0 });
      const delta = textDelta(event, cursors.get(event.target));
      return delta.length ? [{ type: 'text', path, delta }] : [];
    }
    const delta = deltas.get(event.target)!;
    return delta.length ? [{ type: 'items', path, delta }] : [];
  });
  return changes.sort((a, b) => a.path.length - b.path.length);
}

/** A change inside shared types that a peer put where the schema has a plain value. */
function outermost(tree: Tree, type: SharedType): ContentChange<unknown>[] {
  for (let above = type.parent; above; above = above.parent) {
    const place = tree.placeOf(above as SharedType);
    if (place) return [{ type: 'value', path: [...place.path] }];
  }
  return [];
}

function keyChanges(event: Y.YMapEvent<unknown>, { shape, path }: Place): ContentChange<unknown>[] {
  const keys = [...event.keys.keys()].map((key) =>
    shape.kind !== 'record' && key.startsWith(MARKER) ? key.slice(MARKER.length) : key,
  );
  return Array.from(new Set(keys), (key) => ({ type: 'value', path: [...path, key] }));
}
