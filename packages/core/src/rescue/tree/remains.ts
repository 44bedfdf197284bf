// Works on what has been read of deleted types. Nothing here touches the document.
import type { IdSet } from '../../ids.js';
import { place } from '../placement.js';
import { compareIds } from '../ranges.js';
import { cutter, isVisible, textOf, type Run } from '../runs.js';
import { innerOf, type Snapshot } from '../snapshot.js';

/** Visits the types in a run, itself included, from the outside in. */
export function forEachType(run: Run, visit: (run: Run, type: Snapshot) => void): void {
  const type = innerOf(run);
  if (!type) return;
  visit(run, type);
  if (type.kind !== 'text') for (const inner of type.runs) forEachType(inner, visit);
}

/**
 * In a skeleton only the late edits are visible. This makes the types around them visible too, and
 * returns whether there are any.
 */
export function showAround(run: Run): boolean {
  for (const inner of innerOf(run)?.runs ?? []) if (showAround(inner)) run.visible = true;
  return run.visible;
}

/** Whether a type has had content, and has none left. That is how a peer passes on its own skeletons. */
export function isSkeleton(run: Run): boolean {
  const isEmpty = (inner: Run): boolean => !inner.visible || !!innerOf(inner)?.runs.every(isEmpty);
  const hadContent = (inner: Run): boolean =>
    !inner.visible || !!innerOf(inner)?.runs.some(hadContent);
  return isEmpty(run) && hadContent(run);
}

/** Adds to one reading of a type what only another has. `isNew` judges a visible run of that one. */
export function absorb(type: Snapshot, other: Snapshot, isNew: (run: Run) => boolean): void {
  const descend = (run: Run, twin: Run): void => {
    const [inner, kept] = [run, twin].map(innerOf);
    if (!run.visible || !inner || inner.kind !== kept?.kind) return;
    twin.visible = true;
    absorb(kept, inner, isNew);
  };
  const isOwed = (run: Run, twin?: Run): boolean => {
    return !innerOf(twin) && (twin?.gone !== 'deleted' || !!innerOf(run));
  };
  if (type.kind !== 'map') {
    const cut = cutter([type.runs, other.runs]);
    type.runs = cut(type.runs);
    place(cut(other.runs), [type], type, { isOwed, match: descend });
    return;
  }
  for (const run of other.runs.filter(isVisible)) {
    const twin = type.entry(run.key);
    // Of two new values, every replica keeps the same.
    const wins = !twin?.visible || (isNew(run) && (!isNew(twin) || compareIds(run, twin) > 0));
    if (innerOf(run) && innerOf(twin)) descend(run, twin!);
    else if (wins) type.runs = [...type.runs.filter((entry) => entry !== twin), run];
  }
}

/** Keys that begin with `ydocs:` hold nothing of a person's. */
export const isContent = ({ visible, key }: Run): boolean => visible && !key?.startsWith('ydocs:');

/** What a run has under `names`, unless it has been `told`: each stretch of text, and each value after its key. */
export function describe(run: Run, names: IdSet, told: IdSet): string[] {
  const isNew = (piece: Run): boolean => names.has(piece) && !told.has(piece);
  const type = innerOf(run);
  if (!type) {
    if (!isNew(run)) return [];
    told.add(run);
    const json = JSON.stringify(run.value);
    return [run.key === undefined ? json : `${run.key}: ${json}`];
  }
  const runs = type.runs.filter(isVisible);
  if (type.kind === 'map') runs.sort((a, b) => (a.key! < b.key! ? -1 : 1));
  if (type.kind !== 'text') return runs.flatMap((inner) => describe(inner, names, told));
  const stretches: Run[][] = [[]];
  for (const piece of cutter([runs], [names, told])(runs)) {
    if (isNew(piece)) stretches.at(-1)!.push(piece);
    else stretches.push([]);
  }
  told.addAll(stretches.flat());
  return stretches.map(textOf).filter(Boolean);
}
