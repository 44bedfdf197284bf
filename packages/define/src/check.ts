// Judges the smallest part of a document that a change can have made invalid.
import { fromPointer, toPointer, valueAt, type Key } from '@ydocs/base/internal';
import { equalJSON, type SharedType } from '@ydocs/core/internal';
import type { Issue } from '@ydocs/schema';
import * as Y from 'yjs';
import { ValidationError } from './errors.js';
import { variantOf, type Shape } from './shape.js';
import type { Place, Tree } from './tree.js';
import { updated, type Update } from './updated.js';

export function refuse(issues: Issue[], path: readonly Key[]): void {
  if (!issues.length) return;
  const base = toPointer(path);
  throw new ValidationError(issues.map((issue) => ({ ...issue, path: base + issue.path })));
}

/** Throws for the faults of a place's new value, except those that peers had already put there. */
export function check(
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
export const ownShape = ({ shape, stored }: Place): Shape =>
  stored instanceof Y.Map ? variantOf(shape, (tag) => stored.get(tag)) : shape;

export const isRefined = (place: Place): boolean => place.shape.refined || ownShape(place).refined;

/** Runs the refinements of the places above an edit. They need all of the outermost one's value. */
export function checkRefinements(
  tree: Tree,
  above: Place[],
  path: readonly Key[],
  update: Update,
): void {
  const place = above.find(isRefined);
  if (!place) return;
  const old = tree.read(place.shape, place.stored);
  check(tree, place, updated(old, path, place.path.length, update), path);
}

export function checkLength(
  { shape: { min, max }, path }: Place,
  old: number,
  length: number,
): void {
  if (length < old && length < min) {
    refuse([{ path: '', code: 'minItems', message: `must have at least ${min} items` }], path);
  } else if (length > old && length > max) {
    refuse([{ path: '', code: 'maxItems', message: `must have at most ${max} items` }], path);
  }
}

/** Whether the content is valid as far as changes right inside these shared types can tell. */
export function isValidAround(tree: Tree, types: Iterable<SharedType>): boolean {
  const wholes = new Map<unknown, Place>();
  for (const type of types) {
    const path = tree.placeOf(type)?.path;
    const places = path ? tree.walk(path) : [];
    const place = places.at(-1);
    // A field that is not set may hold anything.
    const isShown = place?.stored === type;
    const whole = places.find(isRefined) ?? (isShown && type instanceof Y.Map ? place : undefined);
    if (whole) wholes.set(whole.stored, whole);
    const isList = isShown && type instanceof Y.Array;
    if (isList && (type.length < place.shape.min || type.length > place.shape.max)) return false;
  }
  return [...wholes.values()].every(
    ({ shape, stored }) => shape.validate(tree.read(shape, stored)).valid,
  );
}
