// Undo takes a split back by deleting the parts and bringing back the item that they were made from.
// If somebody has moved or reshaped one part, a copy of that part stays. It would beat the item, as
// anything that was made from it does, and the text of the other parts would have no place. So an
// item that has been brought back beats what its undo meant to remove.
import type { Trail } from './trail.js';

/** Whoever makes a part deletes the item, so only an undo lets that client place the item later. */
export function isUndone(part: Trail, item: Trail): boolean {
  const { client, clock } = part.origin;
  const placed = ({ placings }: Trail): number => placings?.get(client) ?? -1;
  return placed(item) > Math.max(clock, placed(part)) && part.descendsFrom(item);
}

/** The items that an undo has brought back in the place of a part. */
export const returnedFor = (part: Trail): Trail[] =>
  part.relatives.filter((item) => isUndone(part, item));

/** Whether an undo is why a part has no copy. */
export const wentByUndo = (part: Trail): boolean =>
  !part.map && !part.outlivedUndo && returnedFor(part).length > 0;

/** For each current trail that an undo has brought back, the current ones that it beats. */
export function undoneIn(family: Trail[]): Map<Trail, Trail[]> {
  const undone = new Map<Trail, Trail[]>();
  const current = family.filter(({ map }) => map);
  for (const trail of current.filter(({ generation }) => generation)) {
    const parts = family.filter((part) => isUndone(part, trail));
    const beaten = current.filter((other) =>
      parts.some((part) => other === part || other.descendsFrom(part)),
    );
    if (beaten.length) undone.set(trail, beaten);
  }
  return undone;
}
