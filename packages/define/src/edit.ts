// Edits by path. Each checks the smallest value that the schema allows, and only then writes.
import { isObject, pointer, toPointer, valueAt, wrongType, type Key } from '@ydocs/base/internal';
import {
  checkEntry,
  checkIndex,
  checkText,
  copyJSON,
  spliceText,
  type SharedType,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { check, checkLength, checkRefinements, ownShape, refuse } from './check.js';
import { fill, MARKER, type Shape } from './shape.js';
import type { Place, Tree } from './tree.js';
import { updated, type Update } from './updated.js';
import type { Writer } from './write.js';

/** The writes of an edit that has passed its checks. */
export type Commit = (writer: Writer) => void;

export function checkPath(path: unknown): readonly Key[] {
  if (!Array.isArray(path)) throw wrongType('path', 'an array of keys', path);
  return path.map((key, i) =>
    typeof key === 'number' ? key : checkEntry(key, null, toPointer(path.slice(0, i)) || 'path')[0],
  );
}

export function walkTo(tree: Tree, path: readonly Key[]): Place[] {
  const places = tree.walk(path);
  places.slice(0, -1).forEach(({ shape, stored, path: at }, i) => {
    const key = places[i + 1].path[i];
    if (stored instanceof Y.Array) {
      checkIndex(`${toPointer(at)}: index`, key as number, stored.length, 0, stored.length - 1);
    } else if (shape.kind !== 'record' && String(key).startsWith(MARKER)) {
      throw new TypeError(`${toPointer(path)}: keys that start with ${MARKER} are reserved`);
    }
  });
  return places;
}

/** Replaces the value at a path. `undefined` removes it. */
export function planSet(tree: Tree, path: readonly Key[], value: unknown): Commit {
  const copy = value === undefined ? value : copyJSON(value, toPointer(path));
  const places = walkTo(tree, path);
  const last = places.at(-1)!;
  const isThere =
    places.length > path.length
      ? last.stored !== undefined
      : valueAt(tree.read(last.shape, last.stored), path.slice(last.path.length)) !== undefined;
  if (copy === undefined && !isThere) return () => undefined;
  return planUpdate(tree, places, path, () => copy, false);
}

function planUpdate(
  tree: Tree,
  places: Place[],
  path: readonly Key[],
  update: Update,
  readsOld = true,
): Commit {
  const above = places.at(-2);
  const key = String(places.at(-1)!.path.at(-1));
  // A new tag changes the rules for all of its object.
  if (above?.shape.kind === 'union' && isTag(above.shape, key)) places = places.slice(0, -1);
  const place = places.at(-1)!;
  const parent = places.at(-2);
  const { shape, stored } = place;
  const old = readsOld || place.path.length < path.length ? tree.read(shape, stored) : undefined;
  const plain = updated(old, path, place.path.length, update);
  const step = place.path.at(-1)!;
  const owner = parent && ownShape(parent);
  const isRemoval = plain === undefined && !!owner && !owner.fields.has(String(step));
  const value = isRemoval ? plain : fill(shape, plain, toPointer(place.path));

  if (!isRemoval) check(tree, place, value, path);
  // A record has rules for its keys too: which ones it allows, and whether it needs them all.
  const needsKeyCheck = isRemoval ? owner.min > 0 : stored === undefined;
  if (owner?.kind === 'record' && needsKeyCheck) {
    const { issues } = owner.validate(isRemoval ? {} : { [step]: value });
    refuse(
      issues.filter((issue) => issue.path === pointer('', step)),
      parent!.path,
    );
  }
  const container = parent?.stored as SharedType | undefined;
  if (container instanceof Y.Array && isRemoval)
    checkLength(parent!, container.length, container.length - 1);
  checkRefinements(tree, places.slice(0, -1), place.path, () => value);
  if (!parent && !isObject(value)) throw wrongType('content', 'an object', value);

  if (!container) return (writer) => writer.write(shape, stored as SharedType, value);
  if (container instanceof Y.Map)
    return (writer) => writer.writeEntry(owner!, container, step as string, value);
  const array = container as Y.Array<unknown>;
  const id = tree.items.idAt(array, step as number);
  return (writer) => (isRemoval ? writer.remove(id) : writer.writeItem(shape, array, id, value));
}

const isTag = (shape: Shape, key: string): boolean =>
  shape.tag === key || [...shape.variants.values()].some((variant) => isTag(variant, key));

/** Adds items to the array at a path; without an index, at its end. */
export function planInsert(
  tree: Tree,
  path: readonly Key[],
  index: number | undefined,
  items: unknown[],
): Commit {
  const at = toPointer(path);
  const places = walkTo(tree, path);
  const place = places.at(-1)!;
  const { shape, stored } = place;
  const prepare = (length: number): [number, unknown[]] => {
    const start = index ?? length;
    checkIndex(`${at}: index`, start, length);
    return [start, items.map((item, i) => copyJSON(item, pointer(at, start + i)))];
  };
  const insert = (old: unknown, start: number, values: unknown[]): unknown[] =>
    (old as unknown[]).slice(0, start).concat(values, (old as unknown[]).slice(start));
  if (places.length <= path.length || shape.kind !== 'array' || !(stored instanceof Y.Array)) {
    return planUpdate(tree, places, path, (old) => {
      const list = old ?? [];
      if (!Array.isArray(list)) throw wrongType(at, 'an array', list);
      return insert(list, ...prepare(list.length));
    });
  }
  const [start, copies] = prepare(stored.length);
  const values = copies.map((copy, i) => {
    const value = fill(shape.rest!, copy, pointer(at, start + i));
    refuse(shape.rest!.validate(value).issues, [...path, start + i]);
    return value;
  });
  checkLength(place, stored.length, stored.length + values.length);
  checkRefinements(tree, places, path, (old) => insert(old, start, values));
  const after = start ? tree.items.idAt(stored, start - 1) : null;
  return (writer) => writer.insert(shape.rest!, stored, after, values);
}

/** Replaces a range of the string at a path. */
export function planSplice(
  tree: Tree,
  path: readonly Key[],
  start: number,
  end: number,
  value: string,
): Commit {
  const places = walkTo(tree, path);
  const { shape, stored } = places.at(-1)!;
  const splice = (old: unknown): string => {
    // By way of a text, so that a surrogate pair is treated as the real edit will treat it.
    const text = new Y.Doc().getText();
    text.insert(0, checkText(old ?? '', toPointer(path)));
    spliceText(text, start, end, value);
    return text.toString();
  };
  if (places.length <= path.length || shape.kind !== 'text' || !(stored instanceof Y.Text)) {
    return planUpdate(tree, places, path, splice);
  }
  checkRefinements(tree, places, path, splice);
  return () => spliceText(stored, start, end, value);
}
