// Changes that replace cells by others with the same text. Each says exactly which text went where,
// so that what peers type meanwhile follows it. They need an open transaction.
import { copyCell, readCell, readSource, type CellData } from '@ydocs/cells/internal';
import type { Alignment } from '@ydocs/core/internal';
import type { CellList } from './cell-list.js';

/** What JupyterLab puts between merged cells. */
const SEPARATOR = '\n\n';

function replace(
  list: CellList,
  index: number,
  count: number,
  cells: CellData[],
  alignment: Alignment,
): void {
  const copies = cells.map((cell) => copyCell(cell, 'cell'));
  const removed = list.removeRange(index, index + count);
  list.rescue.link(removed, list.insertAt(index, copies), alignment);
}

const allOf = (text: string): Uint8Array => new Uint8Array(text.length).fill(1);

/** A cell without what its type cannot have. */
function retyped(cell: CellData, type: string): CellData {
  const result: CellData = { ...cell, cell_type: type };
  delete result.outputs;
  delete result.execution_count;
  if (type === 'code') delete result.attachments;
  return result;
}

export function changeType(list: CellList, index: number, type: string): void {
  const map = list.trails[index].map!;
  const source = readSource(map);
  const cell = { ...retyped(readCell(map), type), source };
  // Trust was given to what the cell showed as its old type.
  delete cell.metadata.trusted;
  replace(list, index, 1, [cell], { old: allOf(source), fresh: allOf(source) });
}

/** `offsets` are sorted. One line break at each is left out. */
export function split(list: CellList, index: number, offsets: number[]): void {
  const map = list.trails[index].map!;
  const source = readSource(map);
  const cell = readCell(map);
  const old = allOf(source);
  for (const offset of offsets) {
    const at = [offset - 1, offset].find((i) => source[i] === '\n' && old[i]);
    if (at !== undefined) old[at] = 0;
  }
  const parts = [0, ...offsets].map((start, i) => {
    const units = source.slice(start, offsets[i]).split('');
    return units.filter((_, j) => old[start + j]).join('');
  });
  // The first part keeps the id. As in JupyterLab, the last keeps the outputs.
  const cells = parts.map((part, i) => {
    const copy = i < offsets.length ? retyped(cell, cell.cell_type) : { ...cell };
    if (i) delete copy.id;
    return { ...copy, source: part };
  });
  replace(list, index, 1, cells, { old, fresh: allOf(parts.join('')) });
}

export function merge(list: CellList, index: number, count: number): void {
  const maps = list.trails.slice(index, index + count).map(({ map }) => map!);
  const cells = maps.map(readCell);
  const sources = maps.map(readSource);
  const source = sources.join(SEPARATOR);
  const fresh = allOf(source);
  let end = 0;
  for (const { length } of sources) {
    fresh.fill(0, end + length, end + length + SEPARATOR.length);
    end += length + SEPARATOR.length;
  }
  const cell: CellData = { ...retyped(cells[0], cells[0].cell_type), source };
  const files = cells.flatMap(({ attachments }) => Object.entries(attachments ?? {}));
  if (files.length && cell.cell_type !== 'code')
    cell.attachments = Object.fromEntries(files.reverse());
  replace(list, index, count, [cell], { old: allOf(sources.join('')), fresh });
}
