// A three-way merge goes array by array. An item that one side has taken to another array would look
// deleted from the one and new in the other, and would stay in both if the other side had edited it.
//
// So such an item is merged by itself, and is then left only in the side that moved it:
//
//     base      todo [ a  ]   done [ ]             todo [ ]   done [ ]
//     ours      todo [ a! ]   done [ ]      →      todo [ ]   done [ ]
//     theirs    todo [    ]   done [ a ]           todo [ ]   done [ a! ]
//
// If both have moved it, ours counts. A moved item can be left with no place: the other side has deleted
// its new array, or two moves make a cycle. That is a conflict, and every item stays where ours has it.
import { fromPointer, own, valueAt } from '@ydocs/base/internal';
import type { Conflict } from '@ydocs/core';
import { copyJSON, equalJSON } from '@ydocs/core/internal';
import { align } from './align.js';
import { censusOf, type Census, type Found } from './census.js';
import { mergeValues } from './merge.js';
import { childOf, isShareable, variantOf, type Shape } from './shape.js';

type Entries = Record<string, unknown>;

/** An item that all three sides have, each just once. */
interface Move {
  /** The shape of its array in the base. */
  array: Shape;
  sides: Found[];
  mover: Found;
}

/** Visits the items of `base` that a side has in another array. */
function forEachMoved(
  shape: Shape,
  base: unknown,
  side: unknown,
  census: Census<Found>,
  visit: (array: Shape, item: unknown) => void,
): void {
  if (shape.kind === 'text' || !isShareable(shape, base) || equalJSON(base, side)) return;
  const other = isShareable(shape, side) ? side : undefined;
  if (!Array.isArray(base)) {
    const variant = variantOf(shape, (tag) => own(base as Entries, tag));
    for (const [key, value] of Object.entries(base as Entries))
      forEachMoved(childOf(variant, key), value, own((other ?? {}) as Entries, key), census, visit);
    return;
  }
  const items = (other ?? []) as unknown[];
  const kept = new Map(align(base, items, shape.key).map((source, i) => [source, items[i]]));
  base.forEach((item, i) => {
    const moved = kept.has(i) ? undefined : census.find(shape, item);
    if (moved) visit(shape, item);
    forEachMoved(shape.rest!, item, moved?.item ?? kept.get(i), census, visit);
  });
}

function movesIn(shape: Shape, contents: unknown[]): Move[] {
  const censuses = contents.map((content) => censusOf(shape, content));
  const moves = new Map<unknown, Move>();
  // Ours last, so that it replaces theirs.
  for (const side of censuses[0].isEmpty ? [] : [2, 1]) {
    forEachMoved(shape, contents[0], contents[side], censuses[side], (array, item) => {
      const sides = censuses.map((census) => census.find(array, item));
      if (sides.every((found) => !!found)) moves.set(item, { array, sides, mover: sides[side] });
    });
  }
  return [...moves.values()];
}

/** Takes each item out of the sides that have not moved it. */
function lift(moves: Move[]): void {
  const lifted = moves.flatMap(({ sides, mover }) => sides.filter((found) => found !== mover));
  const items = new Set<unknown>(lifted.map(({ item }) => item));
  for (const array of new Set(lifted.map((found) => found.array))) {
    for (const item of array.splice(0)) if (!items.has(item)) array.push(item);
  }
}

/** Changes the contents, which the moves are in. */
function mergeWith(
  shape: Shape,
  contents: unknown[],
  moves: Move[],
  conflicts: Conflict[],
): unknown {
  lift(moves);
  const items = moves.map(({ array, sides: [was, mine, other], mover }) => ({
    ...(mergeValues(
      array.rest!,
      was.item,
      mine.item,
      other.item,
      mover.path,
      conflicts,
    ) as Entries),
  }));
  const merged = mergeValues(shape, contents[0], contents[1], contents[2], '', conflicts);
  // In place and last, since the results hold the movers' own objects.
  moves.forEach(({ mover: { item } }, i) => {
    for (const key of Object.keys(item)) delete item[key];
    Object.assign(item, items[i]);
  });
  return merged;
}

/** Merges whole contents as `mergeValues` does, and follows items from one array to another. */
export function mergeContent(
  shape: Shape,
  base: unknown,
  ours: unknown,
  theirs: unknown,
  conflicts: Conflict[],
): unknown {
  if (equalJSON(base, ours) || equalJSON(base, theirs))
    return mergeValues(shape, base, ours, theirs, '', conflicts);
  const copy = (): unknown[] => [base, ours, theirs].map((content) => copyJSON(content, ''));
  const contents = copy();
  const moves = movesIn(shape, contents);
  const known = conflicts.length;
  const merged = mergeWith(shape, contents, moves, conflicts);
  const census = moves.length ? censusOf(shape, merged) : undefined;
  const homeless = moves.filter(
    ({ array, mover }) => census!.find(array, mover.item)?.item !== mover.item,
  );
  if (!homeless.length) return merged;

  conflicts.length = known;
  for (const { sides } of homeless) {
    const [was, mine, other] = [base, ours, theirs].map((content, i) =>
      valueAt(content, fromPointer(sides[i].path)),
    );
    conflicts.push({ path: sides[1].path, base: was, ours: mine, theirs: other });
  }
  const again = copy();
  const stays = movesIn(shape, again).map((move) => ({ ...move, mover: move.sides[1] }));
  return mergeWith(shape, again, stays, conflicts);
}
