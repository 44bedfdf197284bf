import * as Y from 'yjs';
import { IdSet, type Id } from '../../ids.js';
import { idOf, isDeletedId } from '../../yjs.js';
import { isSameId, keyOf, rangeAt, without } from '../ranges.js';
import { kindOf } from '../read.js';
import { pack, type CopyRecord } from '../records.js';
import type { Run } from '../runs.js';
import { innerOf, Snapshot } from '../snapshot.js';
import type { TreeContext } from './context.js';
import { isRoot, type Handle } from './directory.js';
import { parentIn, placeElement, placeIn, type Element } from './elements.js';
import { TypeMender } from './mend.js';
import { absorb, forEachType, leavesOf, showAround } from './remains.js';

/** Deleted types with nothing unseen in them, which are remembered in case late edits come. */
const MAX_QUIET = 1000;

/** A deleted copy of a type, or late edits to one. */
export interface Remains extends Element {
  /** Only late edits are visible in it. */
  isLate?: boolean;
  /** What whoever deleted it must have seen, even if no record says so. */
  assumed?: IdSet;
  /** The `stranded` records that list something in it. */
  records?: CopyRecord[];
}

/** A type that has no copy, with all that is known of it. */
interface Absence extends Remains {
  records: CopyRecord[];
  /** What peers have taken off the list. They knew why, so it is not listed again. */
  unlisted?: IdSet;
}

const namesIn = (records: CopyRecord[]): IdSet =>
  new IdSet().addAll(records.flatMap(({ names }) => names));

/** Brings remains to the current copies of their types, and looks after those that have none. */
export class Absences {
  /** Those that hold something which nobody has deleted. Each repair looks at them again. */
  readonly open = new Set<Absence>();
  /** The others, oldest first. */
  readonly #quiet = new Set<Absence>();
  /** By the identity of each type in them. */
  readonly #byType = new Map<string, { absence: Absence; run: Run }>();
  /** Records whose edits may have found a place. */
  readonly #released = new Set<CopyRecord>();
  /** The records that this replica has deleted. */
  readonly #withdrawn = new WeakSet<CopyRecord>();

  constructor(private readonly context: TreeContext) {}

  /** Needs an open transaction. */
  take(remains: Remains): void {
    for (const record of remains.records ?? []) this.#released.add(record);
    this.#route(remains.run, remains.parent, remains);
  }

  /** Call it when an element has been placed. Its new copy may be gone already. */
  reopen(identity: Id): void {
    const absence = this.#byType.get(keyOf(identity))?.absence;
    if (!absence) return;
    absence.unlisted = undefined;
    this.#quiet.delete(absence);
    this.open.add(absence);
  }

  /** Looks for current copies of what the open ones hold. Needs an open transaction. */
  review(): void {
    for (const absence of [...this.open]) {
      if (!this.open.has(absence)) continue;
      this.#forget(absence);
      this.take(absence);
    }
  }

  /**
   * Takes back one move into a type that was deleted meanwhile, or that was itself moved into what
   * was moved. Returns whether there was one. Needs an open transaction.
   */
  putBack(): boolean {
    for (const absence of this.open) {
      if (!this.#isExplained(absence) || this.#isAwaited(absence)) continue;
      const elements: Run[] = [];
      forEachType(absence.run, (_, { kind, runs }) => {
        if (kind === 'array') for (const run of runs) if (run.visible) elements.push(run);
      });
      if (elements.some((run) => this.#putBack(run))) return true;
    }
    return false;
  }

  /** Brings the `stranded` records in line with what nobody has seen. Needs an open transaction. */
  list(): void {
    for (const absence of this.open) {
      for (const record of absence.records) this.#released.delete(record);
      if (this.#isAwaited(absence) || this.#list(absence)) continue;
      this.open.delete(absence);
      this.#quiet.add(absence);
    }
    for (const record of this.#released) this.#withdraw(record);
    this.#released.clear();
    for (const absence of this.#quiet) {
      if (this.#quiet.size <= MAX_QUIET) break;
      this.#forget(absence);
    }
  }

  /** The deleted type that has this identity, or that holds the one which has. */
  around(identity: Id): Element | undefined {
    return this.#byType.get(keyOf(identity))?.absence;
  }

  /**
   * Mends the current copy of each type in a run. A type that has none is kept, unless the one around
   * it is (`isInAbsent`). Returns whether the run has a current copy.
   */
  #route(run: Run, parent: Handle, remains: Remains, isInAbsent = false): boolean {
    const { context } = this;
    const { directory } = context;
    const earlier = innerOf(run);
    if (!earlier)
      return directory.moved.has(run) && directory.copiesOf(directory.identityOf(run)).length > 0;
    const identity = directory.identityOf(run);
    const found = directory.typeOf(identity);
    const type = kindOf(found) === earlier.kind ? found : undefined;
    if (type) {
      const mender = new TypeMender(context, type);
      const isRival = !isSameId(directory.identityOf(idOf(type)), identity);
      if (isRival) mender.unite(earlier.runs, !!remains.isLate);
      else mender.mend(earlier.runs);
    }
    for (const inner of earlier.kind === 'text' ? [] : earlier.runs) {
      const isElsewhere = this.#route(inner, identity, remains, !type);
      if (isElsewhere && !type) Object.assign(inner, { visible: false, value: undefined });
    }
    if (!type && !isInAbsent && showAround(run)) {
      const id = run === remains.run ? remains.id : (run.at ?? remains.id);
      this.#keep({ ...remains, run, parent, id });
    }
    return !!type;
  }

  #keep(remains: Remains): void {
    const { directory } = this.context;
    const { run, parent, records = [] } = remains;
    const absence: Absence = { ...remains, records: [...records] };
    const known = this.#byType.get(keyOf(directory.identityOf(run)));
    const outer = isRoot(parent) ? undefined : this.#byType.get(keyOf(parent));
    if (known && (remains.isLate || known.run !== known.absence.run)) {
      this.#join(known.absence, known.run, innerOf(run)!, absence);
    } else if (!known && outer && !directory.typeOf(parent)) {
      this.#join(outer.absence, outer.run, new Snapshot(innerOf(outer.run)!.kind, [run]), absence);
    } else if (known) {
      const isOpen = this.open.has(known.absence);
      this.#forget(known.absence);
      if (isOpen) this.#join(absence, run, innerOf(known.run)!, known.absence);
      else this.#add(absence);
    } else {
      this.#add(absence);
    }
  }

  /** Adds what `other` holds of one type to that type's run in `absence`. */
  #join(absence: Absence, run: Run, content: Snapshot, other: Absence): void {
    const { seenByDeleters, erasures } = this.context;
    if (other.assumed)
      absence.assumed = new IdSet().addAll(other.assumed).addAll(absence.assumed ?? []);
    const known = [seenByDeleters, erasures.names, absence.assumed];
    const isNew = (name: Id): boolean => !known.some((names) => names?.has(name));
    if (innerOf(run)?.kind === content.kind) absorb(innerOf(run)!, content, isNew);
    showAround(absence.run);
    absence.records = [...new Set([...absence.records, ...other.records])];
    this.#add(absence);
  }

  #add(absence: Absence): void {
    this.#quiet.delete(absence);
    this.open.add(absence);
    forEachType(absence.run, (run) => {
      const key = keyOf(this.context.directory.identityOf(run));
      const known = this.#byType.get(key)?.absence;
      if (!known || known === absence || run.visible) this.#byType.set(key, { absence, run });
    });
  }

  #forget(absence: Absence): void {
    this.open.delete(absence);
    this.#quiet.delete(absence);
    forEachType(absence.run, (run) => {
      const key = keyOf(this.context.directory.identityOf(run));
      if (this.#byType.get(key)?.absence === absence) this.#byType.delete(key);
    });
  }

  /** Whether a record says why it has gone, so that nothing needs to be assumed. */
  #isExplained({ run, id }: Absence): boolean {
    const { ledger, directory, seenByDeleters } = this.context;
    return seenByDeleters.has(run) || ledger.dropped.has(id) || !directory.isLatest(run);
  }

  /** Whether the record of its next copy has come ahead of that copy. */
  #isAwaited({ run }: Absence): boolean {
    const { directory } = this.context;
    const best = directory.bestPlacement(directory.identityOf(run));
    return !!best && !directory.hasContent(best);
  }

  #putBack(run: Run): boolean {
    const { context } = this;
    const { directory, seenByDeleters, erasures } = context;
    const move = directory.placementOf(run);
    if (!move?.ids.length || !directory.isLatest(run)) return false;
    if (seenByDeleters.has(run) || erasures.names.has(run)) return false;
    const parent = parentIn(context, move.from, move.copy);
    const array = parent && directory.typeOf(parent);
    if (!(array instanceof Y.Array)) return false;
    const element = { run, id: rangeAt(run), parent: parent!, omitted: move.omitted };
    placeElement(context, element, array, placeIn(context, array, move.ids), {
      isRepair: true,
    });
    return true;
  }

  #withdraw(record: CopyRecord): void {
    this.#withdrawn.add(record);
    this.context.ledger.delete(record);
  }

  /** Returns whether anything in it is still unseen. */
  #list(absence: Absence): boolean {
    const { ledger, directory, seenByDeleters, erasures } = this.context;
    const { run, id, parent, assumed } = absence;
    const records = absence.records.filter((record) => !this.#withdrawn.has(record));
    const standing = records.filter((record) => !isDeletedId(ledger.doc, record.id));
    const shown = namesIn(standing);
    absence.unlisted = namesIn(records.filter((record) => !standing.includes(record))).addAll(
      absence.unlisted ?? [],
    );
    const sure = assumed && !this.#isExplained(absence) ? assumed : [];
    const settled = new IdSet().addAll(without([...absence.unlisted, ...sure], shown));
    const lost = new IdSet().addAll(
      without(leavesOf(run), settled, seenByDeleters, erasures.names, ledger.dismissed),
    );
    const origin = directory.identityOf(run);
    const isCurrent = !without(lost, shown).length && !without(shown, lost).length;
    absence.records = isCurrent ? standing : [];
    if (isCurrent) return standing.length > 0;
    for (const record of standing) this.#withdraw(record);
    if (!lost.clients.size) return false;
    ledger.write({
      kind: 'stranded',
      copy: id,
      origin,
      from: isRoot(parent) ? [] : [rangeAt(parent)],
      names: [...lost],
      item: pack(new Snapshot('map', [run]), true),
    });
    return true;
  }
}
