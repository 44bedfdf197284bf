import type { Id, IdRange } from '../ids.js';
import {
  currentEntry,
  deleteRange,
  idAfter,
  idOf,
  insertAfter,
  nextId,
  type SharedList,
  type SharedType,
} from '../yjs.js';
import type { Context } from './context.js';
import { compareIds, keyOf, lastOf, lengthOf, rangeAt } from './ranges.js';
import { idsOf, textOf, type Run } from './runs.js';
import { flatten, writeRun, type Snapshot } from './snapshot.js';
import type { Item, Trail } from './trail.js';

/** What a record says that a repair is in: the id of an item's first copy, and its current one. */
export interface Site {
  origin: Id;
  map?: SharedType;
}

/** A text or an array of a current copy. */
export interface List {
  trail: Site;
  list: Snapshot;
}

/** Owed runs that stand together, and the id to their left. */
interface Stretch {
  after: Id | null;
  runs: Run[];
}

function writeStretch(list: Snapshot, { after, runs }: Stretch): void {
  const type = list.type as SharedList;
  const { client, clock } = nextId(type.doc!);
  let length = 0;
  for (const run of runs) {
    run.at = { client, clock: clock + length };
    length += lengthOf(flatten([run]));
  }
  // As one string, since a run can end inside a surrogate pair.
  if (list.kind === 'text') insertAfter(type, after, textOf(runs));
  else runs.reduce((last, run) => writeRun(type, last, run), after);
}

/** Writes what a comparison of copies has found. Needs an open transaction. */
export class Repairs {
  constructor(private readonly context: Pick<Context, 'ledger' | 'erasures'>) {}

  isCopied({ at }: Run): boolean {
    return this.context.ledger.names.isCopied(at);
  }

  /** Carries out a person's deletion. */
  erase(run: Run): void {
    if (run.at) deleteRange(this.context.ledger.doc, idsOf(run));
    run.visible = false;
    run.gone = 'deleted';
  }

  /** A relay reports late typing as deleted, so an earlier tombstone counts only against a whole copy. */
  carryDeletion(earlier: Run, twin: Run): void {
    if (earlier.gone === 'deleted' && twin.visible && this.isCopied(twin)) this.erase(twin);
  }

  /** Deletes doubles. The record needs nothing else, so it is never held back while they go. */
  drop({ origin }: Site, copy: Id, ids: IdRange[], winners: Id[]): void {
    const { ledger } = this.context;
    const from = winners.map((id) => rangeAt(id));
    ledger.writeOnce({ kind: 'dropped', copy, origin, ids, from }, null, () => {
      for (const range of ids) deleteRange(ledger.doc, range);
    });
  }

  /** Deletes a whole copy that another has beaten. */
  dropCopy(trail: Trail, map: Item, winner: Item): void {
    this.drop(trail, idOf(map), [rangeAt(idOf(map))], [idOf(winner)]);
  }

  /** Leaves at most one visible run of each name, and none that a person has deleted. */
  settle(lists: List[]): void {
    const { erasures, ledger } = this.context;
    const best = new Map<string, Run>();
    const deleted = new Set<string>();
    for (const run of lists.flatMap(({ list }) => list.runs)) {
      const key = keyOf(run);
      if (run.at && run.gone === 'deleted') deleted.add(key);
      if (run.visible && (!best.has(key) || this.#compare(run, best.get(key)!) > 0))
        best.set(key, run);
    }
    for (const { trail, list } of lists) {
      const doubles = list.runs.filter((run) => run.visible && best.get(keyOf(run)) !== run);
      const winners = doubles.map((run) => best.get(keyOf(run))!.at!);
      if (doubles.length) this.drop(trail, idOf(trail.map!), doubles.map(idsOf), winners);
      for (const run of doubles) Object.assign(run, { visible: false, gone: 'dropped' });
    }
    for (const [key, run] of best) {
      // The first release deletes and replays its own text to reorder it, with no record.
      const record = run.at && ledger.names.recordOf(run.at);
      const mayBeReordered = record?.kind === 'replay' && record.version === 1;
      if (erasures.names.has(run) || (deleted.has(key) && !mayBeReordered)) this.erase(run);
    }
  }

  /**
   * Writes the owed runs of a list, author by author, so that more replicas write the same. Those of
   * a copy that has lost go together, so that they stay in order if two replays differ.
   */
  replay({ trail, list }: List): void {
    const isOwed = (run: Run): boolean => run.visible && !run.at;
    const type = list.type as SharedList;
    const authorOf = ({ client, isFromRival }: Run): number => (isFromRival ? -1 : client);
    const authors = new Set(list.runs.filter(isOwed).map(authorOf));
    for (const author of [...authors].sort()) {
      const stretches: Stretch[] = [];
      let left: Id | null = null;
      let open: Stretch | undefined;
      for (const run of list.runs) {
        if (run.at) {
          left = lastOf(idsOf(run));
          open = undefined;
        } else if (isOwed(run) && authorOf(run) === author) {
          if (!open) {
            open = { after: left, runs: [] };
            stretches.push(open);
          }
          open.runs.push(run);
        }
      }
      const neighbours = stretches.flatMap(({ after, runs }) => [
        keyOf(runs[0]),
        after,
        idAfter(type, after),
      ]);
      this.#write(
        trail,
        stretches.flatMap(({ runs }) => runs),
        [idOf(type), neighbours],
        () => {
          for (const stretch of stretches) writeStretch(list, stretch);
        },
      );
    }
  }

  /** Writes an owed entry of a map. */
  replayEntry(trail: Site, map: Item, run: Run): void {
    const replaced = currentEntry(map, run.key!);
    this.#write(trail, [run], [idOf(map), run.key, replaced && lastOf(replaced)], () =>
      writeRun(map, null, run),
    );
  }

  #write({ origin, map }: Site, runs: Run[], places: unknown, write: () => void): void {
    const draft = { kind: 'replay', copy: idOf(map!), origin, names: flatten(runs) } as const;
    this.context.ledger.writeOnce(draft, places, write);
  }

  /**
   * Orders two runs of one name by what never changes, so that no two replicas each drop the one
   * that the other keeps. Of two replays, the one that reaches further into its author's typing
   * wins: that is the author's own, after which the author goes on typing.
   */
  #compare(a: Run, b: Run): number {
    const [first, second] = [a, b].map(({ at }) => {
      const record = this.context.ledger.names.recordOf(at!);
      if (record?.kind !== 'replay') return [2];
      if (record.version === 1) return [1];
      const { names } = record;
      return [
        0,
        names.reduce((end, name) => Math.max(end, lastOf(name).clock), 0),
        lengthOf(names),
      ];
    });
    const differences = first.map((value, i) => value - second[i]);
    return differences.find(Boolean) ?? compareIds(a.at!, b.at!);
  }
}
