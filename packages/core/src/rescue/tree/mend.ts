import * as Y from 'yjs';
import { IdSet } from '../../ids.js';
import { readJSON } from '../../json.js';
import { idOf, type SharedType } from '../../yjs.js';
import { place } from '../placement.js';
import { isSameId } from '../ranges.js';
import { kindOf, Reader } from '../read.js';
import { Repairs, type Site } from '../repairs.js';
import { cutter, isVisible, textOf, type Run } from '../runs.js';
import { innerOf, type Snapshot } from '../snapshot.js';
import type { TreeContext } from './context.js';
import { toPlain } from './elements.js';
import { isSkeleton } from './remains.js';

/**
 * Compares one current type with an earlier copy, and writes what it lacks. The types inside it are
 * not compared, since their copies may be anywhere. Use it once, inside an open transaction.
 */
export class TypeMender {
  readonly #repairs: Repairs;
  readonly #site: Site;
  readonly #current: Snapshot;
  /** The names that are not owed. */
  readonly #settled: IdSet[];

  constructor(
    private readonly context: TreeContext,
    private readonly type: SharedType,
  ) {
    const reader = new Reader(context.ledger, undefined, true);
    this.#repairs = new Repairs(context);
    this.#site = { origin: context.directory.identityOf(idOf(type)), map: type };
    this.#current = reader.read(type);
    this.#settled = [reader.held, context.erasures.names];
  }

  /** Without `earlier`, it only drops what replays have doubled. */
  mend(earlier: Run[] = []): void {
    if (this.type instanceof Y.Map) for (const run of earlier) this.#mendEntry(run, false);
    else this.#mendList(earlier);
  }

  /**
   * Takes in a type that was made at the same time for the same purpose, and lost. The two have no
   * name in common, so what both hold is found by its content. Late edits are all new.
   */
  unite(rival: Run[], isLate: boolean): void {
    this.#settled.push(this.context.seenByDeleters);
    if (this.type instanceof Y.Map) {
      for (const run of rival) this.#mendEntry(run, !isLate);
      return;
    }
    if (!isLate)
      this.#settled.push(
        this.type instanceof Y.Text ? this.#sameStart(rival) : this.#sameItems(rival),
      );
    this.#mendList(rival);
  }

  #isOwed(run: Run): boolean {
    return run.visible && !this.#settled.some((names) => names.has(run)) && !isSkeleton(run);
  }

  #mendEntry(old: Run, onlyIfUnset: boolean): void {
    const { ledger, directory } = this.context;
    const run = this.#current.entry(old.key);
    if (!this.#isOwed(old)) {
      if (run && isSameId(run, old)) this.#repairs.carryDeletion(old, run);
    } else if (run?.visible && innerOf(old) && innerOf(old)!.kind === kindOf(run.value)) {
      directory.standIn(directory.identityOf(old), run.value as SharedType);
    } else if (!run?.visible || (!onlyIfUnset && ledger.names.recordOf(run.at!))) {
      // A value that was written straight to this copy stays: of two at once, one has to win.
      this.#repairs.replayEntry(this.#site, this.type as Y.Map<unknown>, old);
    }
  }

  #mendList(earlier: Run[]): void {
    const repairs = this.#repairs;
    const list = this.#current;
    const cut = cutter([list.runs, earlier], this.#settled);
    list.runs = cut(list.runs);
    repairs.settle([{ trail: this.#site, list }]);
    place(cut(earlier), [list], list, {
      isOwed: (run) => this.#isOwed(run) && (list.kind === 'text' || this.#belongsHere(run)),
      match: (run, twin) => repairs.carryDeletion(run, twin),
    });
    repairs.replay({ trail: this.#site, list });
  }

  /** An element does not if it has been moved on, or if it would end up inside itself. */
  #belongsHere(run: Run): boolean {
    const { directory } = this.context;
    return (
      directory.isLatest(run) &&
      !directory.isShown(run) &&
      !directory.isInside(this.type, directory.identityOf(run))
    );
  }

  /** If one text begins with all of the other, as with a default, the names of that part in the rival. */
  #sameStart(rival: Run[]): IdSet {
    const runs = rival.filter(isVisible);
    const kept = textOf(this.#current.runs.filter(isVisible));
    const lost = textOf(runs);
    let rest = kept.startsWith(lost) || lost.startsWith(kept) ? kept.length : 0;
    const names = new IdSet();
    for (const { client, clock, length } of runs) {
      if (rest > 0) names.add({ client, clock, length: Math.min(length, rest) });
      rest -= length;
    }
    return names;
  }

  #sameItems(rival: Run[]): IdSet {
    const { host, directory } = this.context;
    const array = this.type as Y.Array<unknown>;
    const kept = new Map(
      this.#current.runs
        .filter(isVisible)
        .map(({ value }) => [host.identify(array, readJSON(value)), value]),
    );
    const names = new IdSet();
    for (const run of rival.filter((run) => this.#isOwed(run))) {
      const key = host.identify(array, toPlain(run));
      if (!kept.has(key)) continue;
      names.add(run);
      if (innerOf(run) && innerOf(run)!.kind === kindOf(kept.get(key)))
        directory.standIn(directory.identityOf(run), kept.get(key) as SharedType);
    }
    return names;
  }
}
