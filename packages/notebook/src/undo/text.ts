import {
  byName,
  cutter,
  deleteRange,
  IdSet,
  idsOf,
  insertAfter,
  keyOf,
  lastOf,
  markRestored,
  nextId,
  Snapshot,
  traceOf,
  type Id,
  type IdMap,
  type IdRange,
  type Rescue,
  type Run,
} from '@ydocs/core/internal';
import type * as Y from 'yjs';
import type { CellTrail } from '../cell-trail.js';

/** What one undo step did to a cell's source, by name. */
export interface TextEdits {
  typed: IdSet;
  erased: Run[];
}

/** Reverts edits to a source in whichever cells have that text now. Returns whether any changed. */
export function revertText(
  { ledger }: Rescue<CellTrail>,
  restored: IdMap<true>,
  trail: CellTrail,
  { typed, erased }: TextEdits,
): boolean {
  const doomed: IdRange[] = [...typed];
  for (const range of doomed) {
    for (const part of restored.parts(range)) if (part.tag) doomed.push(part);
  }
  const toDelete = new IdSet().addAll(doomed);
  const sources = trail.relatives.map((relative) => ({
    relative,
    runs: relative.readText(ledger, 'source') ?? [],
  }));
  const all = sources.flatMap(({ runs }) => runs);
  const cut = cutter([all, doomed, erased]);
  for (const source of sources) source.runs = cut(source.runs);
  const toRestore = byName(cut(erased));
  const current = byName(sources.flatMap(({ runs }) => runs));
  // One step can have erased the same text in two cells, when it was on its way between them.
  const isBack = (run: Run): boolean => restored.parts(run).every(({ tag }) => tag);
  const isMissing = (run: Run): boolean =>
    !typed.has(run) && current.get(keyOf(run)) === run && !isBack(run);
  const rewritten: Run[] = [];
  let changed = false;
  for (const { relative, runs } of sources) {
    const order: Run[] = [];
    let after: Id | null = null;
    for (const run of runs) {
      const value = toRestore.get(keyOf(run))?.value;
      if (run.visible && toDelete.has(run)) {
        deleteRange(ledger.doc, idsOf(run));
        changed = true;
      } else if (!run.visible && value && isMissing(run)) {
        // Restored text gets a new name, so that it is rescued like any other typing.
        const copy = nextId(ledger.doc);
        after = insertAfter(relative.map!.get('source') as Y.Text, after, value);
        restored.set(run, copy, true);
        rewritten.push(run);
        if (run.at) markRestored(ledger.doc, idsOf(run), copy);
        order.push({ ...copy, length: run.length, visible: false });
        changed = true;
      }
      order.push(traceOf(run));
      if (run.at) after = lastOf(idsOf(run));
    }
    const entry = relative.order?.entry('source');
    if (entry && runs.length) entry.value = new Snapshot('text', order);
  }
  // A peer's concurrent copy may still hold the old text, which would then be there twice.
  if (rewritten.length)
    ledger.write({ kind: 'erased', copy: rewritten[0], origin: trail.origin, names: rewritten });
  return changed;
}
