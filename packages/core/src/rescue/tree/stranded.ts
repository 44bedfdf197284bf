import * as Y from 'yjs';
import { IdSet, type Id } from '../../ids.js';
import { currentEntry, type SharedType } from '../../yjs.js';
import { compareIds, keyOf } from '../ranges.js';
import { kindOf } from '../read.js';
import { unpack, type CopyRecord } from '../records.js';
import { innerOf } from '../snapshot.js';
import { freezeList, type Editor, type StrandedEdit } from '../stranded-edits.js';
import { placeElement, placeIn, withoutRemoved, type Element } from './elements.js';
import { describe } from './remains.js';
import type { TreeRescue } from './rescue.js';

/** Writes a deleted type where it was. Needs an open transaction. */
function restoreElement(rescue: TreeRescue, element: Element): void {
  const { directory } = rescue;
  const { run } = element;
  if (directory.copiesOf(directory.identityOf(run)).length) return;
  const parent = directory.typeOf(element.parent);
  const entry = parent instanceof Y.Map ? currentEntry(parent, run.key!) : undefined;
  const rival = entry?.deleted ? undefined : entry?.content?.at(-1);
  if (kindOf(rival) && kindOf(rival) === innerOf(run)?.kind) {
    // Its key has been taken, so the two become one.
    directory.standIn(directory.identityOf(run), rival as SharedType);
    rescue.review();
  } else if (parent) {
    const after = parent instanceof Y.Array ? placeIn(rescue, parent, [run]) : null;
    placeElement(rescue, element, parent, after);
  }
}

/** What held an item may have been deleted after it, and then comes back first. */
function restore(rescue: TreeRescue, identity: Id): void {
  const absence = rescue.absences.around(identity);
  if (!absence) return;
  const inner: Element[] = [];
  const outer = withoutRemoved(rescue, absence, inner);
  for (const element of [outer, ...inner]) restoreElement(rescue, element);
}

/** The stranded edits of a tree. If none has changed since `previous`, that is returned. */
export function strandedInTree(
  rescue: TreeRescue,
  previous: readonly StrandedEdit[],
  edit: Editor,
): readonly StrandedEdit[] {
  const { ledger } = rescue;
  const listings = rescue.listings.records;
  const groups = new Map<string, CopyRecord[]>();
  for (const record of [...listings].sort((a, b) => compareIds(a.id, b.id))) {
    const id = keyOf(record.origin!);
    groups.set(id, [...(groups.get(id) ?? []), record]);
  }
  const entries = Array.from(groups, ([id, records]): StrandedEdit => {
    const { origin, copy } = records[0];
    const told = new IdSet();
    const lines = records.flatMap(({ names, item }) =>
      describe(unpack(item).runs[0], new IdSet().addAll(names), told),
    );
    const isListed = (): boolean => [...listings].some((record) => keyOf(record.origin!) === id);
    return {
      id,
      text: lines.join('\n'),
      restore() {
        if (isListed()) edit(() => restore(rescue, origin!), true);
      },
      dismiss() {
        // Only this: more may have been stranded since the person saw it.
        const draft = { kind: 'dismissed', copy, origin: origin! } as const;
        if (isListed()) edit(() => ledger.write({ ...draft, names: [...told] }), false);
      },
    };
  });
  return freezeList(entries, previous);
}
