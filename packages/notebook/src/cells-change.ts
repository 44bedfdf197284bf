import type { YCellType } from '@ydocs/cells';
import type { Delta } from '@ydocs/core';
import { forEachNested } from '@ydocs/core/internal';
import type * as Y from 'yjs';

type Cells = readonly YCellType[];

/**
 * The change from one list of cells to another. Yjs's own delta takes quadratic time for a large
 * insertion, and would show the second copy of a cell that two people moved.
 */
export function cellsChange(
  array: Y.Array<unknown>,
  before: Cells,
  now: Cells,
): Delta<YCellType[]> {
  const room = Math.min(before.length, now.length);
  let head = 0;
  while (head < room && before[head] === now[head]) head++;
  let tail = 0;
  while (head + tail < room && before[before.length - 1 - tail] === now[now.length - 1 - tail])
    tail++;
  const old = before.slice(head, before.length - tail);
  const fresh = now.slice(head, now.length - tail);
  if (!old.length && !fresh.length) return [];
  const delta: Delta<YCellType[]> = head ? [{ retain: head }] : [];
  if (!fresh.length) delta.push({ delete: old.length });
  else if (!old.length) delta.push({ insert: fresh });
  else addInOrder(delta, array, old, fresh);
  return delta;
}

/** Only the shared array, with its deleted maps, says whether an insertion is before a deletion. */
function addInOrder(
  delta: Delta<YCellType[]>,
  array: Y.Array<unknown>,
  old: Cells,
  fresh: Cells,
): void {
  let i = 0;
  let j = 0;
  forEachNested(array, (map) => {
    const wasThere = old[i]?.ymodel === map;
    const isThere = fresh[j]?.ymodel === map;
    const last = delta.at(-1);
    if (wasThere) {
      const kind = isThere ? 'retain' : 'delete';
      if (last?.[kind]) last[kind]++;
      else delta.push({ [kind]: 1 });
      i++;
    } else if (isThere) {
      if (last?.insert) last.insert.push(fresh[j]);
      else delta.push({ insert: [fresh[j]] });
    }
    if (isThere) j++;
  });
}
