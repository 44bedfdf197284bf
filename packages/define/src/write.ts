// Minimal writes of values that have been checked and filled. All need an open transaction.
import { isObject, own } from '@ydocs/base/internal';
import {
  equalJSON,
  idOf,
  insertAfter,
  setEntry,
  setText,
  type SharedType,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { align } from './align.js';
import { noteSplice } from './items.js';
import { allFields, isShareable, MARKER, variantOf, type Shape } from './shape.js';
import { classOf, isCollection, isLive, isPrebuilt, type Tree } from './tree.js';

const EMPTY = new Map<string, unknown>([
  ['text', ''],
  ['array', []],
  ['record', {}],
]);

/** Makes a shared type equal to a value, keeping the shared types inside it. */
export function writeInto(tree: Tree, shape: Shape, type: SharedType, value: unknown): void {
  if (type instanceof Y.Text) {
    if (type.length) setText(type, value as string);
    else type.insert(0, value as string);
  } else if (type instanceof Y.Array) writeItems(tree, shape.rest!, type, value as unknown[]);
  else writeMap(tree, shape, type, value as Record<string, unknown>);
}

function writeMap(
  tree: Tree,
  shape: Shape,
  map: Y.Map<unknown>,
  value: Record<string, unknown>,
): void {
  const old = variantOf(shape, (tag) => map.get(tag));
  const variant = variantOf(shape, (tag) => own(value, tag));
  const keys = [
    ...variant.fields.keys(),
    ...tree.keys(shape, map),
    ...variant.spares.keys(),
    ...Object.keys(value),
  ];
  for (const key of new Set(keys)) {
    // Of two concurrent changes of variant, the winner must have written all its plain fields.
    if (old !== variant && variant.fields.get(key)?.kind === 'value') map.delete(key);
    writeEntry(tree, variant, map, key, own(value, key));
  }
  buildFields(tree, variant.spares, map);
}

/** Writes one key of a map, or unsets it. `owner` is the map's shape, and never a union of variants. */
export function writeEntry(
  tree: Tree,
  owner: Shape,
  map: Y.Map<unknown>,
  key: string,
  value: unknown,
): void {
  const field = owner.fields.get(key);
  if (field && field.kind !== 'value') return writeField(tree, field, map, key, value);
  if (owner.spares.has(key)) {
    // An unknown key that another variant declares must not displace that variant's field.
    if (equalJSON(tree.entry(owner, map, key), value)) return;
    if (value === undefined) map.delete(MARKER + key);
    else setEntry(map, MARKER + key, { value });
    return;
  }
  const shape = field ?? owner.rest!;
  const stored = map.get(key);
  if (value === undefined) map.delete(key);
  else if (isShareable(shape, value)) {
    const type = isLive(shape, stored) ? stored : setEntry(map, key, new (classOf(shape))());
    writeInto(tree, shape, type, value);
  } else if (!equalJSON(stored, value)) setEntry(map, key, value);
}

/** A field's shared type is never replaced or deleted: a marker says whether it counts. */
function writeField(
  tree: Tree,
  shape: Shape,
  map: Y.Map<unknown>,
  key: string,
  value: unknown,
): void {
  const marker = MARKER + key;
  const before = tree.field(map, key, shape);
  const isShared = isShareable(shape, value);
  if (!isShared && before !== undefined && !isLive(shape, before) && equalJSON(before, value))
    return;
  if (map.has(key) && !tree.slot(map, key, shape)) map.delete(key);
  const slot = isShared || isPrebuilt(shape) ? build(tree, shape, map, key, !isShared) : undefined;
  if (slot && isShared) {
    writeInto(tree, shape, slot, value);
    const isImplied = !shape.optional && !map.has(marker);
    const isShown = before === slot && tree.field(map, key, shape) === slot;
    if (!isImplied && !isShown) setEntry(map, marker, true);
    return;
  }
  if (slot && isCollection(shape)) writeInto(tree, shape, slot, EMPTY.get(shape.kind));
  if (value === undefined) map.delete(marker);
  else setEntry(map, marker, { value });
}

/** A field's shared type, made if it is missing; with `deep`, those of its own fields too. */
function build(
  tree: Tree,
  shape: Shape,
  map: Y.Map<unknown>,
  key: string,
  deep: boolean,
): SharedType {
  const known = tree.slot(map, key, shape);
  if (known) return known;
  const slot = setEntry(map, key, new (classOf(shape))());
  if (deep && slot instanceof Y.Map) buildFields(tree, allFields(shape), slot);
  return slot;
}

function buildFields(tree: Tree, fields: Iterable<[string, Shape]>, map: Y.Map<unknown>): void {
  for (const [key, field] of fields) {
    if (isPrebuilt(field) && !map.has(key)) build(tree, field, map, key, true);
  }
}

function writeItems(tree: Tree, shape: Shape, array: Y.Array<unknown>, values: unknown[]): void {
  const stored = array.toArray();
  const olds = stored.map((item) => tree.read(shape, item) ?? null);
  // The first old item, and the first value, that have not been dealt with.
  let nextOld = 0;
  let nextNew = 0;
  /** Replaces all that lies before an old item that stays, and moves past that item. */
  const spliceUpTo = (source: number, index: number): void => {
    spliceItems(tree, shape, array, nextNew, source - nextOld, values.slice(nextNew, index));
    nextOld = source + 1;
    nextNew = index + 1;
  };
  align(olds, values).forEach((source, index) => {
    if (source === undefined) return;
    const item = stored[source];
    const value = values[index];
    if (equalJSON(olds[source], value)) {
      spliceUpTo(source, index);
    } else if (isLive(shape, item) && isShareable(shape, value)) {
      spliceUpTo(source, index);
      writeInto(tree, shape, item, value);
    }
  });
  spliceUpTo(stored.length, values.length);
}

/** Whether a plain value is one that `Y.Array` refuses: an object with a key named `constructor`. */
export const isRefusedByArray = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && Object.hasOwn(value, 'constructor');

/** Replaces `count` items of an array. `shape` is that of an item. */
export function spliceItems(
  tree: Tree,
  shape: Shape,
  array: Y.Array<unknown>,
  index: number,
  count: number,
  values: unknown[],
): void {
  if (!count && !values.length) return;

  const items = values.map((value) =>
    isShareable(shape, value) || isRefusedByArray(value) ? new (classOf(shape))() : value,
  );
  noteSplice(array, { index, count, items });
  if (count) array.delete(index, count);
  if (items.length) array.insert(index, items);
  values.forEach((value, i) => {
    if (isShareable(shape, value)) writeInto(tree, shape, items[i] as SharedType, value);
    else if (isRefusedByArray(value)) {
      // A stand-in went first, to mark the place.
      insertAfter(array, idOf(items[i] as SharedType), value);
      array.delete(index + i);
    }
  });
}
