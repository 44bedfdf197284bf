// Takes back a move whose target was deleted meanwhile, or was itself moved into what was moved.
import * as Y from 'yjs';
import { homeOf, isGone, type SharedType } from '../../yjs.js';
import { elementOf } from '../ledger.js';
import { rangeAt } from '../ranges.js';
import type { Run } from '../runs.js';
import { isAwaited, isExplained, type Absence } from './absences.js';
import type { TreeContext } from './context.js';
import { parentIn, placeElement, placeIn, withoutRemoved } from './elements.js';
import { forEachType } from './remains.js';

/** `run` is any copy of the element. `isInTarget` says that it was found in what was deleted. */
function putBack(context: TreeContext, run: Run, isInTarget: boolean): boolean {
  const { ledger, directory, seenByDeleters, erasures } = context;
  const identity = directory.identityOf(run);
  const move = directory.bestPlacement(identity);
  if (!move?.ids.length || !directory.hasContent(move)) return false;
  const placement = elementOf(move);
  if (
    directory.isShown(placement) ||
    seenByDeleters.has(placement) ||
    erasures.names.has(placement)
  )
    return false;
  if (!isInTarget || !directory.isLatest(run)) {
    // If its target is still there, then someone who writes no records has deleted the element itself.
    const target = homeOf(ledger.doc, placement).parent as SharedType | undefined;
    if ((target && !isGone(target)) || directory.copiesOf(identity).length) return false;
  }
  const parent = parentIn(context, move.from, move.copy);
  const array = parent && directory.typeOf(parent);
  if (!(array instanceof Y.Array) || directory.isInside(array, identity)) return false;
  const element = { run, id: rangeAt(placement), parent: parent!, omitted: move.omitted };
  placeElement(
    context,
    withoutRemoved(context, element),
    array,
    placeIn(context, array, move.ids),
    { isRepair: true },
  );
  return true;
}

/** Takes back at most one move, and returns whether it did. Needs an open transaction. */
export function putOneBack(context: TreeContext, absences: Iterable<Absence>): boolean {
  for (const absence of absences) {
    if (!isExplained(context, absence) || isAwaited(context, absence.run)) continue;
    const elements: Run[] = [];
    forEachType(absence.run, (_, { kind, runs }) => {
      if (kind === 'array') for (const run of runs) if (run.visible) elements.push(run);
    });
    const moved = elements.filter((run) => context.directory.moved.has(run));
    if (moved.some((run) => putBack(context, run, true))) return true;
    if (!context.directory.isLatest(absence.run) && putBack(context, absence.run, false))
      return true;
  }
  return false;
}
