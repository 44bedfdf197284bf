import { pointer, toIndex, toPointer, valueAt, wrongType, type Key } from '@ydocs/base/internal';
import { checkIndex, copyJSON } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { checkLength, isRefined, refuse } from './check.js';
import { planSet, walkTo, type Commit } from './edit.js';
import { fill } from './shape.js';
import type { Place, Tree } from './tree.js';

/** One end of a move. */
interface End {
  /** The array's. */
  path: Key[];
  index: number;
  places: Place[];
  /** Undefined if the array is part of a plain value, or of an object that is not set. */
  array?: Y.Array<unknown>;
}

function endAt(tree: Tree, itemPath: readonly Key[], name: string): End {
  if (!itemPath.length) throw new TypeError(`${name}: expected the path of an item`);
  const path = itemPath.slice(0, -1);
  const places = walkTo(tree, path);
  const { shape, stored } = places.at(-1)!;
  const parent = places.at(-2)?.stored;
  const isShared = places.length > path.length && shape.kind === 'array';
  // An optional array that is not set counts as set once it has an item.
  const slot = parent instanceof Y.Map ? tree.slot(parent, String(path.at(-1)), shape) : undefined;
  const array = isShared ? (stored ?? slot) : undefined;
  const index = toIndex(itemPath.at(-1)!);
  return { path, index, places, array: array instanceof Y.Array ? array : undefined };
}

const startsWith = (path: readonly Key[], start: readonly Key[]): boolean =>
  start.every((key, i) => i < path.length && String(key) === String(path[i]));

function checkIndexes(
  from: End,
  to: End,
  lengths: [from: number, to: number],
  isSame: boolean,
): void {
  checkIndex(`${toPointer(from.path)}: index`, from.index, lengths[0], 0, lengths[0] - 1);
  checkIndex(`${toPointer(to.path)}: index`, to.index, lengths[1], 0, lengths[1] - Number(isSame));
}

/** The move as a change of the smallest value that holds both arrays. */
function planAsSet(tree: Tree, from: End, to: End, isSame: boolean): Commit {
  const depth =
    from.path.findLastIndex((_, i) => startsWith(to.path, from.path.slice(0, i + 1))) + 1;
  const path = from.path.slice(0, depth);
  const { shape, stored, path: reached } = tree.walk(path).at(-1)!;
  const value = valueAt(tree.read(shape, stored), path.slice(reached.length));
  const [source, target] = [from, to].map((end) => {
    const array = valueAt(value, end.path.slice(depth));
    if (!Array.isArray(array)) throw wrongType(toPointer(end.path), 'an array', array);
    return array as unknown[];
  });
  checkIndexes(from, to, [source.length, target.length], isSame);
  target.splice(to.index, 0, ...source.splice(from.index, 1));
  return planSet(tree, path, value);
}

/** Moves an item. Both paths lead through the content as it is before the move. */
export function planMove(tree: Tree, fromPath: readonly Key[], toPath: readonly Key[]): Commit {
  const from = endAt(tree, fromPath, 'from');
  const to = endAt(tree, toPath, 'to');
  if (startsWith(to.path, fromPath))
    throw new RangeError(`${toPointer(toPath)}: an item cannot be moved into itself`);
  const isSame = from.path.length === to.path.length && startsWith(to.path, from.path);
  const { array: source } = from;
  const { array: target } = to;
  if (!source || !target) return planAsSet(tree, from, to, isSame);

  checkIndexes(from, to, [source.length, target.length], isSame);
  if (isSame && from.index === to.index) return () => undefined;
  const [old, shape] = [from, to].map(({ places }) => places.at(-1)!.shape.rest!);
  let value: unknown;
  if (old !== shape) {
    const item = tree.read(old, tree.items.get(source, from.index)) ?? null;
    value = fill(shape, copyJSON(item, ''), pointer(toPointer(to.path), to.index));
    refuse(shape.validate(value).issues, toPath);
  }
  if (!isSame) {
    checkLength(from.places.at(-1)!, source.length, source.length - 1);
    checkLength(to.places.at(-1)!, target.length, target.length + 1);
  }
  // Called only for what it refuses.
  if ([...from.places, ...to.places].some(isRefined)) planAsSet(tree, from, to, isSame);

  const id = tree.items.idAt(source, from.index);
  const before = isSame && to.index > from.index ? to.index : to.index - 1;
  const after = before < 0 ? null : tree.items.idAt(target, before);
  return (writer) => {
    const placed = writer.move(id, target, after);
    if (old !== shape) writer.thorough().writeItem(shape, target, placed, value);
  };
}
