import { IdSet, type IdRange } from '../../ids.js';
import { isDeletedId } from '../../yjs.js';
import { elementOf } from '../ledger.js';
import { rangeAt, without } from '../ranges.js';
import { pack, type CopyRecord } from '../records.js';
import type { Run } from '../runs.js';
import { innerOf, Snapshot } from '../snapshot.js';
import { isAwaited, isExplained, type Absence, type Absences } from './absences.js';
import type { TreeContext } from './context.js';
import { isRoot } from './directory.js';
import { isContent } from './remains.js';

/**
 * A peer deletes a record once it has put the edits into a copy. That copy may be lost before it gets
 * here, so they are listed again. But the peer may know more than this replica can, so not for ever.
 */
const MAX_RELISTINGS = 8;

const namesIn = (records: CopyRecord[]): IdRange[] => records.flatMap(({ names }) => names);

/** The `stranded` records. Replicas list edits by these alone, and so list the same. */
export class Listings {
  /** Those whose copy is deleted here. */
  readonly records = new Set<CopyRecord>();

  constructor(private readonly context: TreeContext) {}

  /** Brings the records in line with what nobody has seen. Needs an open transaction. */
  update(absences: Absences): void {
    const needed = new Set<CopyRecord>();
    for (const absence of absences.open) {
      const isOpen = isAwaited(this.context, absence.run) || this.#list(absence);
      for (const record of absence.records) needed.add(record);
      if (!isOpen) absences.close(absence);
    }
    for (const record of this.records) if (!needed.has(record)) this.context.ledger.delete(record);
  }

  forgetDeleted(): void {
    for (const record of this.records) if (!this.#stands(record)) this.records.delete(record);
  }

  #stands({ id }: CopyRecord): boolean {
    return !isDeletedId(this.context.ledger.doc, id);
  }

  /** A copy of a run without what has a copy elsewhere. */
  #pruned(run: Run): Run {
    const { directory } = this.context;
    const type = innerOf(run);
    if (!type || type.kind === 'text') return run;
    const isElsewhere = (inner: Run): boolean => {
      if (innerOf(inner)) return !!directory.typeOf(directory.identityOf(inner));
      return (
        directory.moved.has(inner) && directory.copiesOf(directory.identityOf(inner)).length > 0
      );
    };
    const runs = type.runs.filter((inner) => inner.visible && !isElsewhere(inner));
    return {
      ...run,
      value: new Snapshot(
        type.kind,
        runs.map((inner) => this.#pruned(inner)),
      ),
    };
  }

  /** The characters and plain values in a run that none of its deleters had seen. */
  #unseenIn(run: Run, isDeleted = true): IdRange[] {
    const { directory, seenByDeleters } = this.context;
    if (!isContent(run)) return [];
    // Whoever has seen what an element holds, but not its last move, has deleted some other copy of it.
    const move = directory.moved.has(run) && directory.bestPlacement(directory.identityOf(run));
    const counts = move ? seenByDeleters.has(elementOf(move)) : isDeleted;
    const type = innerOf(run);
    if (type) return type.runs.flatMap((inner) => this.#unseenIn(inner, counts));
    if (move) return counts ? [] : [run];
    return counts ? seenByDeleters.gaps(run) : [run];
  }

  /** Returns whether anything in it is listed. */
  #list(absence: Absence): boolean {
    const { context } = this;
    const { ledger, directory, erasures } = context;
    const { id, parent, assumed } = absence;
    const run = this.#pruned(absence.run);
    const standing = absence.records.filter((record) => this.#stands(record));
    const shown = new IdSet().addAll(namesIn(standing));
    const isAssumed = absence.isLate || !isExplained(context, absence);
    // Replicas differ in what they know of these, so what another has listed stays.
    const sure = isAssumed && assumed ? [assumed] : [];
    // A plain element that has been moved counts as erased at its old place.
    if (innerOf(run)) sure.push(erasures.names);
    const unseen = without(this.#unseenIn(run), ledger.dismissed);
    const lost = new IdSet()
      .addAll(without(unseen, ...sure))
      .addAll(without(unseen, new IdSet().addAll(without(unseen, shown))));
    absence.listed ??= { names: new IdSet(), again: 0 };
    const { listed } = absence;
    listed.names.addAll(namesIn(absence.records));
    absence.records = standing;
    if (!without(lost, shown).length && !without(shown, lost).length) return standing.length > 0;
    const isAgain = lost.clients.size > 0 && !without(lost, listed.names).length;
    if (isAgain && ++listed.again > MAX_RELISTINGS) return standing.length > 0;

    listed.names.addAll(lost);
    absence.records = [];
    for (const record of standing) ledger.delete(record);
    if (!lost.clients.size) return false;
    ledger.write({
      kind: 'stranded',
      copy: id,
      origin: directory.identityOf(run),
      from: isRoot(parent) ? [] : [rangeAt(parent)],
      names: [...lost],
      item: pack(new Snapshot('map', [run]), true),
    });
    return true;
  }
}
