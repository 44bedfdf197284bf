import type { Delta, DocumentChange } from '@ydocs/core';
import { textDelta, transactionOf, type SharedType, type TextCursor } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Key, Path, PathTo } from './path.js';
import { MARKER } from './shape.js';
import { isLive, type Tree } from './tree.js';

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

/** Saves a lone local splice from Yjs's own delta, which walks the whole array. */
export function noteSplice(
  array: Y.Array<unknown>,
  retain: number,
  deleted: number,
  insert: number,
): void {
  const { meta } = transactionOf(array.doc!)!;
  const delta = [{ retain }, { delete: deleted }, { insert }].filter(
    (step) => Object.values(step)[0],
  );
  meta.set(array, meta.has(array) ? undefined : delta);
}

function itemsDelta(event: Y.YArrayEvent<unknown>): Delta<number> {
  return (
    (event.transaction.meta.get(event.target) as Delta<number> | undefined) ??
    event.delta.map(({ insert, ...step }) =>
      Array.isArray(insert) ? { insert: insert.length } : step,
    )
  );
}

/** What a transaction did to the content. Deep observers would walk each array for the paths. */
export function changesOf(
  tree: Tree,
  transaction: Y.Transaction,
  cursors: Cursors,
): ContentChange<unknown>[] {
  const changes: ContentChange<unknown>[] = [];
  for (const root of tree.roots.keys()) {
    for (const event of transaction.changedParentTypes.get(root as never) ?? []) {
      const place = tree.placeOf(event.target as SharedType);
      if (!place) changes.push(...outermost(tree, event.target as SharedType));
      else if (!isLive(place.shape, place.stored))
        changes.push({ type: 'value', path: place.path });
      else changes.push(...describe(event, place.path, place.shape.kind === 'record', cursors));
    }
  }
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

function describe(
  event: unknown,
  at: Key[],
  isRecord: boolean,
  cursors: Cursors,
): ContentChange<unknown>[] {
  const path = [...at];
  if (event instanceof Y.YMapEvent) {
    const keys = [...event.keys.keys()].map((key) =>
      !isRecord && key.startsWith(MARKER) ? key.slice(MARKER.length) : key,
    );
    return Array.from(new Set(keys), (key) => ({ type: 'value', path: [...path, key] }));
  }
  if (event instanceof Y.YTextEvent) {
    if (!cursors.has(event.target)) cursors.set(event.target, { index: 0 });
    const delta = textDelta(event, cursors.get(event.target));
    return delta.length ? [{ type: 'text', path, delta }] : [];
  }
  const delta = itemsDelta(event as Y.YArrayEvent<unknown>);
  return delta.length ? [{ type: 'items', path, delta }] : [];
}
