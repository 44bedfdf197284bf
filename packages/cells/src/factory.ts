import type { SharedCell } from './api.js';
import type { HostOptions } from './base.js';
import { YCodeCell } from './code.js';
import { copyCell, standaloneMap, type CellMap } from './content.js';
import { YMarkdownCell, YRawCell } from './prose.js';
import { YUnknownCell } from './unknown.js';

/**
 * A cell of a known type; checking `cell_type` narrows it. A `YUnknownCell` has the members of a
 * `YRawCell` and is typed as one, because a `string` in the union would stop that narrowing.
 */
export type YCellType = YRawCell | YCodeCell | YMarkdownCell;

/** The model for a cell's map. */
export function wrapCell(map: CellMap, options?: HostOptions): YCellType {
  const type = map.get('cell_type');
  if (type === 'code') return new YCodeCell(map, undefined, undefined, options);
  if (type === 'markdown') return new YMarkdownCell(map, undefined, options);
  if (type === 'raw') return new YRawCell(map, undefined, options);
  return new YUnknownCell(map, undefined, options) as YCellType;
}

/** Makes a cell outside any notebook, with a `Y.Doc` and an undo history of its own. */
export function createStandaloneCell(cell: SharedCell.Cell): YCellType {
  return standaloneCell(cell, {});
}

export function standaloneCell(cell: SharedCell.Cell, options: SharedCell.IOptions): YCellType {
  const data = copyCell(cell, 'cell');
  const { source } = data;
  if (typeof source !== 'string') return wrapCell(standaloneMap(data), options);
  // The first text is an undo step, as in @jupyter/ydoc.
  const model = wrapCell(standaloneMap({ ...data, source: '' }), options);
  model.setSource(source);
  return model;
}
