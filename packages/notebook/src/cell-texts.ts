import type { SharedTexts } from '@ydocs/core';
import { checkIndex, type Id } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { CellList } from './cell-list.js';
import type { Trail } from './moves/trail.js';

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
    return this.#name(Y.createRelativePositionFromTypeIndex(text, index, assoc));
  }

  resolvePosition(position: Y.RelativePosition): { part: string; index: number } | null {
    const named = this.#name(position);
    // Yjs's binary form of a position leaves the text out.
    for (const trail of named.type ? [this.list.withSource(named.type)] : this.list.trails) {
      const index = trail && this.#indexIn(trail, named);
      if (index !== undefined) return { part: trail!.cell!.id, index };
    }
    return null;
  }

  /** The same position by the names of its text and character, which every copy keeps. */
  #name({ type, item, assoc }: Y.RelativePosition): Y.RelativePosition {
    const original = (id: Id | null): Y.ID | null => {
      const name = id && this.list.origins.get(id);
      return name && Y.createID(name.client, name.clock);
    };
    return new Y.RelativePosition(original(type), null, original(item), assoc);
  }

  /** Where a named position is in a cell's source, if the cell has or remembers its character. */
  #indexIn(trail: Trail, { type, item, assoc }: Y.RelativePosition): number | undefined {
    const { origins, restored } = this.list;
    const source = trail.readSource(origins);
    if (!source || (!item && !type)) return undefined;
    if (!item) return assoc < 0 ? 0 : source.text.length;
    let id: Id = item;
    while (restored.get(id).tag) id = restored.get(id);
    let index = 0;
    let tombstone: number | undefined;
    for (const { client, clock, length, at, visible } of source.runs) {
      const isLive = at && visible;
      if (client === id.client && clock <= id.clock && id.clock < clock + length) {
        if (isLive) return index + id.clock - clock + (assoc < 0 ? 1 : 0);
        tombstone = index;
      }
      if (isLive) index += length;
    }
    return tombstone;
  }
}
