// A replica drops a copy for the best rival that it knows. But the rival may be going too: a peer who
// knew of other links has dropped it, or its writer has undone it. Then no copy is left, although
// nobody has deleted the item. Such an item is an orphan, and each replica that sees that brings it
// back. Their new copies are rivals like any others, and one of them stays.
//
// Stock deletes with no record. So an item is an orphan only if it is known why each copy went.
import { IdSet } from '../ids.js';
import { isDeletedId } from '../yjs.js';
import type { Context } from './context.js';
import { sharesAny } from './ranges.js';
import { isBlank } from './runs.js';
import { byRank, type Trail } from './trail.js';
import { isUndone, returnedFor, wentByUndo } from './undone.js';

/** Whether all that was to take a trail's place has been dropped or undone in its turn. */
function isAbandoned({ ledger, known }: Context, start: Trail): boolean {
  const takers = new Set([start]);
  for (const trail of takers) {
    if (trail.map) continue;
    const { lastCopy, unreplaced, relatives, beatenBy = [] } = trail;
    if (trail.deletions.length || !isDeletedId(ledger.doc, lastCopy)) return false;
    const heirs = relatives.filter((other) => other.descendsFrom(trail) && !isUndone(other, trail));
    const wasReshaped = heirs.length > 0 && !unreplaced;
    // The best copy may have been dropped long ago, and another have stayed until now.
    const wasDropped = ledger.dropped.has(unreplaced?.id ?? lastCopy);
    if (!wasDropped && !wentByUndo(trail) && !wasReshaped) return false;
    const winners = beatenBy.map((id) => known.find(id));
    for (const other of [...winners, ...heirs, ...returnedFor(trail)]) {
      if (!other) return false;
      takers.add(other);
    }
  }
  // A taker that is still there has all the text, unless an undo has divided that anew.
  return [...takers].every(({ map }) => !map) || [...takers].some(wentByUndo);
}

/** Whether a current item stands for a deleted one, or accounts for some of its text. */
function hasHome({ ledger, known }: Context, trail: Trail): boolean {
  const shown = trail.absence!.item.characters.filter((run) => run.visible && !isBlank([run]));
  const names = new IdSet().addAll(ledger.names.rename(shown));
  return trail.relatives.some(
    (other) =>
      other.map && (known.isSuccessor(other, trail) || sharesAny(other.read(ledger).seen, names)),
  );
}

/** Brings back a family's orphans with `restore`. Returns whether there were any. */
export function restoreOrphans(
  context: Context,
  family: Trail[],
  restore: (trail: Trail) => void,
): boolean {
  if (!family.some(({ beatenBy }) => beatenBy)) return false;
  const left = family.filter(({ unreplaced }) => unreplaced).sort(byRank);
  const undone = left.filter(wentByUndo);
  // An undone part is the last choice, for a replica that never saw the item that came back.
  const choices = new Set([
    ...left.filter((trail) => !wentByUndo(trail)),
    ...undone.flatMap(returnedFor),
    ...undone,
  ]);
  const orphans = [...choices].filter((trail) => trail.absence && isAbandoned(context, trail));
  for (const trail of orphans) if (!hasHome(context, trail)) restore(trail);
  return orphans.some(({ map }) => map);
}
