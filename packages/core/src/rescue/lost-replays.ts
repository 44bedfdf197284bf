// The first release deletes the record of a replay when it moves the item, but keeps the replayed text
// for undo. A peer that syncs with it later gets that text with no name, as if it were unseen typing.
import { IdSet } from '../ids.js';
import { idOf } from '../yjs.js';
import type { Ledger } from './ledger.js';
import { compareIds, keyOf } from './ranges.js';
import { sliceRun, type Run } from './runs.js';
import type { Snapshot } from './snapshot.js';

const unitsOf = (runs: Run[]): Run[] =>
  runs.flatMap((run) => Array.from({ length: run.length }, (_, i) => sliceRun(run, i, i + 1)));

/**
 * Text that comes right after a lost record is a replay, of what its own writer had typed elsewhere.
 * It gets the names of that typing in the current copy, for as long as the two read the same.
 */
export function nameLostReplays(ledger: Ledger, earlier: Snapshot, current: Snapshot): void {
  const { names, lost } = ledger;
  const move = earlier.type && names.recordOf(idOf(earlier.type));
  if (move?.kind !== 'move' || !lost.clients.size) return;
  const written = earlier.characters.filter(({ at }) => at && names.recordOf(at)?.version !== 2);
  const typed = written.filter(({ visible, at }) => visible && !names.recordOf(at!));
  const starts = typed.filter(({ client, clock }) => lost.has({ client, clock: clock - 1 }));
  if (!starts.length) return;
  const held = new IdSet().addAll(written);
  const units = new Map(unitsOf(typed).map((unit) => [keyOf(unit), unit.value]));
  for (const start of starts.sort(compareIds)) {
    const { client } = start;
    let { clock } = start;
    const own = current.characters.filter((run) => run.visible && run.client === client);
    for (const original of unitsOf(own)) {
      if (held.has(original) || original.clock >= start.clock) continue;
      if (units.get(keyOf({ client, clock })) !== original.value) break;
      names.add({ client, clock: clock++, length: 1 }, original, { ...move, kind: 'replay' });
      held.add(original);
    }
  }
  for (const text of earlier.texts) text.runs = names.rename(text.runs);
}
