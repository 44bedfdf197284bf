import type { YCellType } from '@ydocs/cells';
import type { Delta } from '@ydocs/core';
import { forEachNested } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import type { CellTrail } from './cell-trail.js';

/**
 * What has changed in the list since the last call. Yjs's own delta takes quadratic time for a
 * large insertion, and would show the second copy of a cell that two people moved.
 */
export function takeCellsChange(
  array: Y.Array<unknown>,
  trails: WeakMap<object, CellTrail>,
): Delta<YCellType[]> {
  const delta: Delta<YCellType[]> = [];
  const changed: CellTrail[] = [];
  forEachNested(array, (map) => {
    const trail = trails.get(map);
    if (!trail) return;
    const last = delta.at(-1);
    if (trail.announced !== trail.map) changed.push(trail);
    if (trail.announced === map) {
      const kind = trail.map === map ? 'retain' : 'delete';
      if (last?.[kind]) last[kind]++;
      else delta.push({ [kind]: 1 });
    } else if (trail.map === map) {
      if (last?.insert) last.insert.push(trail.cell!);
      else delta.push({ insert: [trail.cell!] });
    }
  });
  for (const trail of changed) trail.announced = trail.map;
  if (delta.at(-1)?.retain) delta.pop();
  return delta;
}
