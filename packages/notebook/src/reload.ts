import {
  copyCell,
  differences,
  holds,
  readSource,
  updateCell,
  type CellData,
} from '@ydocs/cells/internal';
import { idOf, type Id } from '@ydocs/core/internal';
import type { CellList } from './cell-list.js';
import { keysOf, type RawCell } from './content.js';
import { matchCells, unmoved } from './match.js';

/**
 * Works out the least change that gives the list these cells. It checks them all and writes
 * nothing: the function returned does, inside a transaction. There is none if nothing differs.
 * If it `replaces` the content, a changed text's own undo steps go: they could double what it restores.
 */
export function planReload(
  list: CellList,
  cells: RawCell[],
  useIds: boolean,
  replaces: boolean,
): (() => void) | undefined {
  const { trails } = list;
  const keys = keysOf(cells, useIds);
  const old = trails.map(({ cell, map }) => ({
    id: cell!.id,
    type: cell!.cell_type,
    source: (): string => readSource(map!),
  }));
  // A cell that changes its type needs a model of another class.
  const matches = matchCells(old, keys).map((from, i) =>
    old[from]?.type === keys[i].type ? from : -1,
  );
  const added = new Map<number, CellData>();
  const updates: (() => void)[] = [];
  const inPlace = [...matches];
  cells.forEach((cell, i) => {
    const map = trails[matches[i]]?.map;
    if (map && holds(map, cell)) return;
    const data = copyCell(
      keys[i].id === cell.id ? cell : { ...cell, id: keys[i].id },
      `/cells/${i}`,
    );
    if (!map) {
      added.set(i, data);
      return;
    }
    const changed = differences(map, data);
    // JupyterLab reads trust once, as a cell arrives, so the cell must arrive again.
    if (!trails[matches[i]].cell!.getMetadata('trusted') !== !data.metadata.trusted)
      inPlace[i] = -1;
    if (replaces && changed.includes('source'))
      updates.push(() => trails[matches[i]].ownHistory?.clear());
    if (changed.length) updates.push(() => updateCell(map, data, changed));
  });
  const stay = unmoved(inPlace);
  const isSameList = stay.size === trails.length && !added.size;
  if (isSameList && !updates.length) return undefined;

  return () => {
    for (const update of updates) update();
    if (isSameList) return;
    const ids = trails.map(({ map }) => idOf(map!));
    const kept = new Set(matches);
    trails.forEach((trail, i) => kept.has(i) || list.remove(trail));
    // New cells go after the ones that they replace, so that listeners see those leave first.
    const anchors = [...stay].map((i) => ids[i - 1] ?? null);
    const nextAnchor = (): Id | null => (anchors.length ? anchors.pop()! : (ids.at(-1) ?? null));
    let after = nextAnchor();
    matches.forEach((from, i) => {
      if (stay.has(from)) after = nextAnchor();
      else after = from < 0 ? list.insert(added.get(i)!, after) : list.place(trails[from], after)!;
    });
    list.sync();
  };
}
