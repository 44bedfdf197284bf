// Undo takes a split back by deleting the parts and bringing back the item that they were made from.
// If somebody has moved or reshaped one part, a copy of that part stays. It would beat the item, as
// anything that was made from it does, and the text of the other parts would have no place. So an
// item that has been brought back beats what its undo meant to remove.
import type { Id } from '../ids.js';
import type { Context } from './context.js';
import type { Trail } from './trail.js';

/** For each trail of a family, where each client last moved it or brought it back. */
function placingsIn({ ledger, known }: Context, family: Trail[]): Map<Trail, Map<number, number>> {
  const placings = new Map(family.map((trail) => [trail, new Map<number, number>()]));
  for (const record of ledger.records.values()) {
    const clocks = record.kind === 'move' ? placings.get(known.about(record)) : undefined;
    const { client, clock } = record.id;
    clocks?.set(client, Math.max(clock, clocks.get(client) ?? 0));
  }
  return placings;
}

/** For each current trail that an undo has brought back, the current ones that it beats. */
export function undoneIn(context: Context, family: Trail[]): Map<Trail, Trail[]> {
  const undone = new Map<Trail, Trail[]>();
  const current = family.filter(({ map }) => map);
  const hasHeir = (trail: Trail): boolean => current.some((other) => other.descendsFrom(trail));
  const returned = current.filter((trail) => trail.generation && hasHeir(trail));
  if (!returned.length) return undone;
  const placings = placingsIn(context, family);
  const lastBy = (trail: Trail, { client }: Id): number => placings.get(trail)!.get(client) ?? -1;
  for (const trail of returned) {
    // Whoever makes a part deletes the item, so only an undo lets that client place the item later.
    const parts = family.filter(
      (part) =>
        part.descendsFrom(trail) &&
        lastBy(trail, part.origin) > Math.max(part.origin.clock, lastBy(part, part.origin)),
    );
    const beaten = current.filter((other) =>
      parts.some((part) => other === part || other.descendsFrom(part)),
    );
    if (beaten.length) undone.set(trail, beaten);
  }
  return undone;
}
