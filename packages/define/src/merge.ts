import { own, pointer } from '@ydocs/base/internal';
import type { Conflict } from '@ydocs/core';
import { equalJSON, mergeJSON, mergeLists } from '@ydocs/core/internal';
import { align, identityOf } from './align.js';
import { childOf, isShareable, variantOf, type Shape } from './shape.js';

type Entries = Record<string, unknown>;

/** Merges three plain values as their shape says. Where both sides changed a place, ours stays. */
export function mergeValues(
  shape: Shape,
  base: unknown,
  ours: unknown,
  theirs: unknown,
  path: string,
  conflicts: Conflict[],
): unknown {
  // Unless the sides changed it in different ways, its shape plays no part.
  if (equalJSON(base, theirs) || equalJSON(ours, theirs) || equalJSON(base, ours))
    return mergeJSON(base, ours, theirs, path, conflicts);
  if (isShareable(shape, ours) && isShareable(shape, theirs)) {
    if (shape.kind === 'text') return mergeJSON(base, ours, theirs, path, conflicts);
    if (shape.kind === 'array') {
      const was = Array.isArray(base) ? base : [];
      return mergeItems(shape, was, ours as unknown[], theirs as unknown[], path, conflicts);
    }
    const sides = [isShareable(shape, base) ? base : {}, ours, theirs] as Entries[];
    const [, mine, other] = sides.map((side) => variantOf(shape, (tag) => own(side, tag)));
    if (mine === other) {
      const entries = Object.keys({ ...sides[1], ...sides[2] }).map((key) => {
        const [base, ours, theirs] = sides.map((side) => own(side, key));
        return [
          key,
          mergeValues(childOf(mine, key), base, ours, theirs, pointer(path, key), conflicts),
        ];
      });
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    }
  }
  conflicts.push({ path, base, ours, theirs });
  return ours;
}

/** A side's items by name: an item from `base`, moved or not, is named by its index there. */
function nameItems(base: unknown[], side: unknown[], field: string): Map<string, unknown> {
  const sources = align(base, side, field);
  const counts = new Map<string, number>();
  return new Map(
    side.map((item, i) => {
      if (sources[i] !== undefined) return [String(sources[i]), item];
      const identity = identityOf(item, field);
      const count = counts.get(identity) ?? 0;
      counts.set(identity, count + 1);
      return [`${count}:${identity}`, item];
    }),
  );
}

function mergeItems(
  { rest, key }: Shape,
  base: unknown[],
  ours: unknown[],
  theirs: unknown[],
  path: string,
  conflicts: Conflict[],
): unknown[] {
  const was = new Map(base.map((item, i) => [String(i), item]));
  const mine = nameItems(base, ours, key);
  const other = nameItems(base, theirs, key);
  // An item that they removed and we changed stays.
  const stays = (name: string): boolean =>
    !was.has(name) ||
    (mine.has(name) && (other.has(name) || !equalJSON(was.get(name), mine.get(name))));
  const names = [...mine.keys()];
  const merged = mergeLists([...was.keys()], names, [...other.keys()], (_, a, b) => a.concat(b));
  const order = [...new Set(merged)].filter(stays);
  const placed = new Set(order);
  let previous: string | undefined;
  for (const name of names.filter(stays)) {
    if (!placed.has(name)) order.splice(order.indexOf(previous!) + 1, 0, name);
    previous = name;
  }
  for (const [name, item] of other) {
    if (!was.has(name) || mine.has(name) || equalJSON(was.get(name), item)) continue;
    conflicts.push({ path, base: was.get(name), ours: undefined, theirs: item });
  }
  return order.map((name, i) =>
    mergeValues(rest!, was.get(name), mine.get(name), other.get(name), pointer(path, i), conflicts),
  );
}
