import type { SharedTexts } from '@ydocs/core';
import { checkIndex } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { CellList } from './cell-list.js';

/** The cells' sources, with positions that hold through moves. */
export class CellTexts implements Required<SharedTexts> {
  constructor(private readonly list: CellList) {}

  parts(): string[] {
    return this.list.cells.map(({ id }) => id);
  }

  get(part = ''): Y.Text | undefined {
    const trail = this.list.withId(part);
    // Asking must not give a source to an unknown cell that has none.
    return trail?.map!.has('source') ? trail.cell!.ysource : undefined;
  }

  createPosition(part: string | undefined, index: number, assoc = 0): Y.RelativePosition {
    const text = this.get(part);
    if (!text) throw new RangeError(`part: no cell with a source has the id ${part}`);
    checkIndex('index', index, text.length);
    return this.list.positions.name(Y.createRelativePositionFromTypeIndex(text, index, assoc));
  }

  resolvePosition(position: Y.RelativePosition): { part: string; index: number } | null {
    const place = this.list.positions.resolve(position);
    return place ? { part: place.trail.cell!.id, index: place.index } : null;
  }
}
