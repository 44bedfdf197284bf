// Edits by path. Each checks the smallest value that the schema allows, and only then writes.
import {
  fromPointer,
  isObject,
  own,
  pointer,
  toIndex,
  toPointer,
  valueAt,
  wrongType,
  type Key,
} from '@ydocs/base/internal';
import {
  checkEntry,
  checkIndex,
  checkText,
  copyJSON,
  equalJSON,
  spliceText,
  type SharedType,
} from '@ydocs/core/internal';
import type { Issue } from '@ydocs/schema';
import * as Y from 'yjs';
import { ValidationError } from './errors.js';
import { fill, isShareable, MARKER, variantOf, type Shape } from './shape.js';
import { isLive, type Place, type Tree } from './tree.js';
import { spliceItems, writeEntry, writeInto } from './write.js';

/** Makes a place's new plain value from its old one, which it must not change. */
type Update = (old: unknown) => unknown;

/** The writes of an edit that has passed its checks. */
export type Commit = () => void;

export function checkPath(path: unknown): readonly Key[] {
  if (!Array.isArray(path)) throw wrongType('path', 'an array of keys', path);
  return path.map((key, i) =>
    typeof key === 'number' ? key : checkEntry(key, null, toPointer(path.slice(0, i)) || 'path')[0],
  );
}

/** A copy of `value` with an update at `path[from...]`. Missing objects on the way are made. */
function updated(value: unknown, path: readonly Key[], from: number, update: Update): unknown {
  if (from === path.length) return update(value);
  const at = toPointer(path.slice(0, from));
  if (Array.isArray(value)) {
    const index = toIndex(path[from]);
    checkIndex(`${at}: index`, index, value.length, 0, value.length - 1);
    const item = updated(value[index], path, from + 1, update);
    return item === undefined ? value.toSpliced(index, 1) : value.with(index, item);
  }
  if (value == null && typeof path[from] === 'number')
    checkIndex(`${at}: index`, path[from], 0, 0, -1);
  if (value != null && !isObject(value)) throw wrongType(at, 'an object or an array', value);
  const key = String(path[from]);
  const object: Record<string, unknown> = { ...value };
  object[key] = updated(own(object, key), path, from + 1, update);
  if (object[key] === undefined) delete object[key];
  return object;
}

function refuse(issues: Issue[], path: readonly Key[]): void {
  if (!issues.length) return;
  const base = toPointer(path);
  throw new ValidationError(issues.map((issue) => ({ ...issue, path: base + issue.path })));
}

/** Throws for the faults of a place's new value, except those that peers had already put there. */
function check(
  tree: Tree,
  { shape, stored, path }: Place,
  value: unknown,
  edited: readonly Key[],
): void {
  const { issues } = shape.validate(value);
  if (!issues.length) return;
  const old = tree.read(shape, stored);
  const known = old === undefined ? [] : shape.validate(old).issues;
  const target = toPointer(edited.slice(path.length));
  const isKnown = (issue: Issue): boolean =>
    known.some(({ code, message, path }) => {
      if (code !== issue.code || message !== issue.message) return false;
      if (path === issue.path && target.startsWith(`${path}/`)) return true;
      const was = fromPointer(path);
      const now = fromPointer(issue.path);
      // A missing value is the same fault only in the same place, or in an item that has shifted.
      const up = path !== issue.path && code === 'required' ? -1 : undefined;
      return equalJSON(valueAt(old, was.slice(0, up)), valueAt(value, now.slice(0, up)));
    });
  refuse(
    issues.filter((issue) => !isKnown(issue)),
    path,
  );
}

/** A place's shape or, in a union, that of the variant that is stored there. */
const ownShape = ({ shape, stored }: Place): Shape =>
  stored instanceof Y.Map ? variantOf(shape, (tag) => stored.get(tag)) : shape;

/** Runs the refinements of the places above an edit. They need all of the outermost one's value. */
function checkRefinements(tree: Tree, above: Place[], path: readonly Key[], update: Update): void {
  const place = above.find((place) => place.shape.refined || ownShape(place).refined);
  if (!place) return;
  const old = tree.read(place.shape, place.stored);
  check(tree, place, updated(old, path, place.path.length, update), path);
}

function checkLength({ shape: { min, max }, path }: Place, old: number, length: number): void {
  if (length < old && length < min) {
    refuse([{ path: '', code: 'minItems', message: `must have at least ${min} items` }], path);
  } else if (length > old && length > max) {
    refuse([{ path: '', code: 'maxItems', message: `must have at most ${max} items` }], path);
  }
}

function walkTo(tree: Tree, path: readonly Key[]): Place[] {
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

  return () => {
    if (container instanceof Y.Map) writeEntry(tree, owner!, container, step as string, value);
    else if (isLive(shape, stored) && isShareable(shape, value))
      writeInto(tree, shape, stored, value);
    else if (isRemoval || !equalJSON(stored, value)) {
      spliceItems(
        tree,
        shape,
        container as Y.Array<unknown>,
        step as number,
        1,
        isRemoval ? [] : [value],
      );
    }
  };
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
  return () => spliceItems(tree, shape.rest!, stored, start, 0, values);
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
