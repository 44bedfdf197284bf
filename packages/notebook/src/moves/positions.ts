import type { Id } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { IdMap } from './id-map.js';
import type { Trail } from './trail.js';

/** The same position by the names of its text and character, which every copy keeps. */
export function nameOf(position: Y.RelativePosition, origins: IdMap<unknown>): Y.RelativePosition {
  const original = (id: Id | null): Y.ID | null => {
    const name = id && origins.get(id);
    return name && Y.createID(name.client, name.clock);
  };
  return new Y.RelativePosition(
    original(position.type),
    null,
    original(position.item),
    position.assoc,
  );
}

/** Where a named position is in a cell's source, if the cell has or remembers its character. */
export function indexIn(
  trail: Trail,
  { item, assoc }: Y.RelativePosition,
  origins: IdMap<unknown>,
  restored: IdMap<true>,
): number | undefined {
  const source = trail.readSource(origins);
  if (!source || !item) return source && (assoc < 0 ? 0 : source.text.length);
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
