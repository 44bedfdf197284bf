import { keyOf } from './ranges.js';
import { byName, cutter, distinct, traceOf, type Run } from './runs.js';
import type { Snapshot } from './snapshot.js';
import type { Copy } from './trail.js';

/** Decides what becomes of each run of an earlier copy. */
export interface Judge {
  /** Whether a visible run must be written. `twin` is a tombstone or trace with its name. */
  isOwed(run: Run, twin?: Run): boolean;
  /** The earlier list is of a copy that has lost to another. */
  isRival?: boolean;
  /** Whether a run is what a merge put between two texts. It is needed only beside an owed one. */
  isJoint?(run: Run): boolean;
  /** Hears of each run that a current list has too. */
  match(run: Run, twin: Run): void;
}

/**
 * Puts the runs of an earlier list among those of the current ones, next to the neighbours that they
 * had. An owed run is put there as visible and with no id, and any other as a trace. If no neighbour
 * is left, they go to the end of `fallback`. All runs must have been cut at each other's ends.
 */
export function place(
  earlier: Run[],
  lists: Snapshot[],
  fallback: Snapshot | undefined,
  judge: Judge,
): void {
  const twins = byName(lists.flatMap(({ runs }) => runs));
  const homes = new Map(lists.flatMap((list) => list.runs.map((run) => [run, list])));
  const before = new Map<Run, Run[]>();
  const after = new Map<Run | undefined, Run[]>();
  const joints = new Set<Run>();
  let left: Run | undefined;
  let gap: Run[] = [];
  for (const run of distinct(earlier)) {
    const twin = twins.get(keyOf(run));
    const isOwed = run.visible && !twin?.visible && judge.isOwed(run, twin);
    const copy = isOwed ? { ...run, at: undefined, isFromRival: judge.isRival } : traceOf(run);
    if (!twin) {
      if (isOwed && judge.isJoint?.(run)) joints.add(copy);
      gap.push(copy);
      continue;
    }
    for (const joint of left ? gap : []) joint.visible &&= !joints.has(joint);
    // Where an item was split, what followed the dropped separator begins the next part.
    const separator = gap.findLastIndex(({ visible }) => !visible);
    if (!left) before.set(twin, gap);
    else if (
      (separator >= 0 || !(left.at || left.visible)) &&
      homes.get(left) !== homes.get(twin)
    ) {
      before.set(twin, gap.splice(separator + 1));
    }
    judge.match(run, twin);
    left = twin;
    gap = isOwed ? [copy] : [];
    after.set(twin, gap);
  }
  // What was typed at the end here stays with its text, ahead of what a merge has put after that.
  const joint = gap.findIndex((run) => joints.has(run));
  const last = left && homes.get(left)!.runs.at(-1)!;
  if (joint >= 0 && last && !after.has(last)) after.set(last, gap.splice(joint));
  for (const list of lists) {
    list.runs = list.runs.flatMap((run) =>
      (before.get(run) ?? []).concat(run, after.get(run) ?? []),
    );
  }
  if (!left && fallback) fallback.runs = fallback.runs.concat(gap);
}

/** Adds to the texts of a copy, as it was read, the late edits that it has not seen. */
export function absorb({ item, seen }: Copy, remains: Snapshot[]): void {
  const judge: Judge = { isOwed: (run) => !seen.has(run), match: () => undefined };
  for (const late of remains) {
    const cut = cutter([item.characters, late.characters], [seen]);
    for (const text of item.texts) text.runs = cut(text.runs);
    for (const { runs } of late.texts) place(cut(runs), item.texts, undefined, judge);
  }
}
