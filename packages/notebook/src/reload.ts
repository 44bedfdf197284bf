import type { JSONObject } from '@lumino/coreutils';
import {
  confusesViewers,
  copyCell,
  differences,
  holds,
  readOutputs,
  readSource,
  updateCell,
  type CellData,
} from '@ydocs/cells/internal';
import { idOf, longestRise, setEntry, type Id } from '@ydocs/core/internal';
import type { CellList } from './cell-list.js';
import { keysOf, type RawCell } from './content.js';
import { matchCells } from './match.js';

/** How cells are loaded. */
export interface Loading {
  useIds: boolean;
  /** The content is replaced, so a changed text's own undo steps go: they could double what it restores. */
  replaces?: boolean;
  /** For each cell, the index of the one that it continues, or -1, if that is known. */
  matches?: number[];
}

/** What becomes of one cell: it is added, or it continues the cell at an index. */
interface Slot {
  from: number;
  id?: string;
  added?: CellData;
}

/**
 * Works out the least change that gives the list these cells. It checks them all and writes
 * nothing: the function returned does, inside a transaction. There is none if nothing differs.
 */
export function planReload(
  list: CellList,
  cells: RawCell[],
  loading: Loading,
): (() => void) | undefined {
  const { trails } = list;
  const keys = keysOf(cells, loading.useIds);
  const old = trails.map(({ cell, map }) => ({
    id: cell!.id,
    type: cell!.cell_type,
    source: (): string => readSource(map!),
  }));
  // A cell that changes its type needs a model of another class.
  const slots = (loading.matches ?? matchCells(old, keys)).map((from, i): Slot => ({
    from: old[from]?.type === keys[i].type ? from : -1,
    id: keys[i].id,
  }));
  // Frontends know a cell by its id, so one that gets another must arrive again.
  const inPlace = slots.map(({ from, id }) => (id && id !== old[from]?.id ? -1 : from));
  const updates: (() => void)[] = [];
  cells.forEach((cell, i) => {
    const { from, id } = slots[i];
    const map = trails[from]?.map;
    if (map && holds(map, cell)) return;
    const data = copyCell(id === cell.id ? cell : { ...cell, id }, `/cells/${i}`);
    if (!map) {
      slots[i].added = data;
      return;
    }
    const changed = differences(map, data);
    // So must one whose trust changes, which JupyterLab reads only once.
    if (!trails[from].cell!.getMetadata('trusted') !== !data.metadata.trusted) inPlace[i] = -1;
    // And one whose new outputs JupyterLab could not follow.
    const outputs = changed.includes('outputs') && ((data.outputs ?? []) as JSONObject[]);
    if (outputs && confusesViewers(readOutputs(map.get('outputs')), outputs)) inPlace[i] = -1;
    if (loading.replaces && changed.includes('source'))
      updates.push(() => trails[from].ownHistory?.clear());
    if (changed.length) updates.push(() => updateCell(map, data, changed));
  });
  const stay = longestRise(inPlace);
  const isSameList = stay.size === trails.length && stay.size === slots.length;
  if (isSameList && !updates.length) return undefined;
  return () => {
    for (const update of updates) update();
    if (!isSameList) rearrange(list, slots, stay);
  };
}

/** `stay` has the indexes of the cells that need not move, last first. */
function rearrange(list: CellList, slots: Slot[], stay: Set<number>): void {
  const { trails, rescue } = list;
  const ids = trails.map(({ map }) => idOf(map!));
  const kept = new Set(slots.map(({ from }) => from));
  for (const [i, trail] of trails.entries()) if (!kept.has(i)) rescue.remove(trail);
  // New cells go after the ones that they replace, so that listeners see those leave first.
  const anchors = [...stay].map((i) => ids[i - 1] ?? null);
  const nextAnchor = (): Id | null => (anchors.length ? anchors.pop()! : (ids.at(-1) ?? null));
  let after = nextAnchor();
  for (const { from, id, added } of slots) {
    if (added) {
      after = list.insert(added, after).origin;
    } else if (stay.has(from)) {
      after = nextAnchor();
    } else {
      after = rescue.place(trails[from], after)!;
      const map = trails[from].map!;
      if (id && id !== map.get('id')) setEntry(map, 'id', id);
    }
  }
  rescue.sync();
}
