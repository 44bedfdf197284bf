import { IdSet, type Id } from '../../ids.js';
import { idOf } from '../../yjs.js';
import { isSameId, keyOf } from '../ranges.js';
import { kindOf } from '../read.js';
import type { CopyRecord } from '../records.js';
import type { Run } from '../runs.js';
import { innerOf, Snapshot } from '../snapshot.js';
import type { TreeContext } from './context.js';
import { isRoot, type Handle } from './directory.js';
import type { Element } from './elements.js';
import { TypeMender } from './mend.js';
import { absorb, forEachType, showAround } from './remains.js';

/** Deleted types with nothing unseen in them, which are remembered in case late edits come. */
const MAX_QUIET = 1000;

/** A deleted copy of a type or of an element, or late edits to one. */
export interface Remains extends Element {
  /** It may lack what was there before the late edits. */
  isLate?: boolean;
  /** What whoever deleted it must have seen, even if no record says so. */
  assumed?: IdSet;
  /** The `stranded` records that list something in it. */
  records?: CopyRecord[];
}

/** A type or an element that has no copy, with all that is known of it. */
export interface Absence extends Remains {
  records: CopyRecord[];
  /** What it has been listed with, and how often since a peer took that off the list. */
  listed?: { names: IdSet; again: number };
  /** Its keys in the index. An identity can change when a record comes late. */
  keys: string[];
}

/** Brings remains to the current copies of their types, and keeps those that have none. */
export class Absences {
  /** Those that may hold something which nobody has deleted. Each repair looks at them again. */
  readonly open = new Set<Absence>();
  /** The others, oldest first. */
  readonly #quiet = new Set<Absence>();
  /** By the identity of each, and of each type in it. */
  readonly #index = new Map<string, { absence: Absence; run: Run }>();

  constructor(private readonly context: TreeContext) {}

  /** Needs an open transaction. */
  take(remains: Remains): void {
    this.#route(remains.run, remains.parent, remains, false);
  }

  /** Call it when an element has been placed. Its new copy may be gone already. */
  reopen(identity: Id): void {
    const absence = this.around(identity);
    if (!absence) return;
    absence.listed = undefined;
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

  /** Stops looking at one, until something new comes for it. */
  close(absence: Absence): void {
    this.open.delete(absence);
    if (innerOf(absence.run)) this.#quiet.add(absence);
    else this.#forget(absence);
    for (const oldest of this.#quiet) {
      if (this.#quiet.size <= MAX_QUIET) break;
      this.#forget(oldest);
    }
  }

  /** The one that has this identity, or that holds the type which has. */
  around(identity: Id): Absence | undefined {
    return this.#index.get(keyOf(identity))?.absence;
  }

  /**
   * Mends the current copy of each type in a run. One that has none becomes an absence, unless the one
   * around it does. Returns whether the run has become one.
   */
  #route(run: Run, parent: Handle, remains: Remains, isInAbsent: boolean): boolean {
    const { context } = this;
    const { directory } = context;
    const earlier = innerOf(run);
    const isTop = run === remains.run;
    if (!earlier && !isTop && (isInAbsent || !isMovedOn(context, run))) return false;
    const identity = directory.identityOf(run);
    const found = earlier && directory.typeOf(identity);
    const type = kindOf(found) === earlier?.kind ? found : undefined;
    if (type) {
      const mender = new TypeMender(context, type);
      const isRival = !isSameId(directory.identityOf(idOf(type)), identity);
      if (isRival) mender.unite(earlier!.runs, !!remains.isLate);
      else mender.mend(earlier!.runs);
    }
    if (earlier && earlier.kind !== 'text')
      earlier.runs = earlier.runs.filter((inner) => !this.#route(inner, identity, remains, !type));
    const hasCopy = earlier ? !!type : directory.copiesOf(identity).length > 0;
    if (hasCopy || isInAbsent || !showAround(run)) return false;
    const id = isTop ? remains.id : (run.at ?? remains.id);
    this.#keep({ ...remains, run, parent, id, records: [...(remains.records ?? [])], keys: [] });
    return true;
  }

  #keep(absence: Absence): void {
    const { directory } = this.context;
    const { run, parent } = absence;
    const known = this.#index.get(keyOf(directory.identityOf(run)));
    const outer = isRoot(parent) ? undefined : this.#index.get(keyOf(parent));
    if (known && (absence.isLate || known.run !== known.absence.run)) {
      this.#join(known.absence, known.run, innerOf(run), absence);
    } else if (known) {
      const isOpen = this.open.has(known.absence);
      this.#forget(known.absence);
      if (isOpen) this.#join(absence, run, innerOf(known.run), known.absence);
      else this.#add(absence);
    } else if (outer && innerOf(outer.run) && !directory.typeOf(parent)) {
      // What held it has been deleted since, and has to come back with it.
      this.#join(outer.absence, outer.run, new Snapshot(innerOf(outer.run)!.kind, [run]), absence);
    } else {
      this.#add(absence);
    }
  }

  /** Adds what `other` holds of one type to that type's run in `absence`. */
  #join(absence: Absence, run: Run, content: Snapshot | undefined, other: Absence): void {
    const { seenByDeleters, erasures } = this.context;
    if (other.assumed)
      absence.assumed = new IdSet().addAll(other.assumed).addAll(absence.assumed ?? []);
    const known = [seenByDeleters, erasures.names, absence.assumed];
    const isNew = (name: Id): boolean => !known.some((names) => names?.has(name));
    if (content && innerOf(run)?.kind === content.kind) absorb(innerOf(run)!, content, isNew);
    showAround(absence.run);
    absence.records = [...new Set([...absence.records, ...other.records])];
    absence.listed ??= other.listed;
    this.#add(absence);
  }

  #add(absence: Absence): void {
    this.#forget(absence);
    this.open.add(absence);
    const { directory } = this.context;
    const index = (run: Run): void => {
      const key = keyOf(directory.identityOf(run));
      const known = this.#index.get(key);
      if (known && (!run.visible || (known.absence === absence && !directory.isLatest(run))))
        return;
      this.#index.set(key, { absence, run });
      absence.keys.push(key);
    };
    if (innerOf(absence.run)) forEachType(absence.run, index);
    else index(absence.run);
  }

  #forget(absence: Absence): void {
    this.open.delete(absence);
    this.#quiet.delete(absence);
    for (const key of absence.keys.splice(0)) {
      if (this.#index.get(key)?.absence === absence) this.#index.delete(key);
    }
  }
}

/** Whether an element has been placed anew since this copy of it was written. */
export const isMovedOn = ({ directory }: TreeContext, name: Id): boolean =>
  directory.moved.has(name) && !directory.isLatest(name);

/** Whether a record says why it has gone, so that nothing needs to be assumed. */
export function isExplained(context: TreeContext, { run, id }: Element): boolean {
  const { ledger, seenByDeleters } = context;
  return seenByDeleters.has(run) || ledger.dropped.has(id) || isMovedOn(context, run);
}

/** Whether the record of an element's next copy has come ahead of that copy. */
export function isAwaited({ directory }: TreeContext, name: Id): boolean {
  const best = directory.bestPlacement(directory.identityOf(name));
  return !!best && !directory.hasContent(best);
}
