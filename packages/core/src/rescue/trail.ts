import * as Y from 'yjs';
import { IdSet, type Id } from '../ids.js';
import { idOf } from '../yjs.js';
import type { Ledger } from './ledger.js';
import { compareIds, isSameId, keyOf, without } from './ranges.js';
import { Reader, type Aftermath } from './read.js';
import type { CopyRecord } from './records.js';
import { interleave, isBlank, type Run } from './runs.js';
import { innerOf, type Snapshot } from './snapshot.js';

export type Item = Y.Map<unknown>;

/** A copy of an item as it was read, with the names of all that it accounts for. */
export interface Copy {
  trail: Trail;
  item: Snapshot;
  seen: IdSet;
}

/** What is known of an item that has no copy in the list. */
export interface Absence extends Copy {
  /** The id of its last copy. */
  id: Id;
  /** What whoever deleted it must have seen, even if no record says so. */
  assumed: IdSet;
  /** This replica removed it. */
  isOwn?: boolean;
  /** Its text has gone on into other items. */
  isReplaced?: boolean;
  /** The names that its fields had, once its arrays have been emptied of what others wrote. */
  fieldNames?: IdSet;
  /** How often its stranded text has been listed again after a peer took it off the list. */
  relisted?: number;
}

/** One item through all its moves. Each move, or undone deletion, makes a new copy. */
export class Trail {
  /** The current copy. */
  map?: Item;
  /** Set instead of `map` while the item is deleted, if this replica has seen it. */
  absence?: Absence;
  /** How often the item has been moved, as far as this replica knows. */
  generation = 0;
  /** How often its text has been reshaped. Stock's moves count as one between them. */
  depth = 0;
  /** How many texts were split or merged to make it. */
  pieces = 0;
  /** The record of the move that beats all others. */
  lastMove?: CopyRecord;
  /** For each client that has moved it or brought it back, the clock at which it last did. */
  placings?: Map<number, number>;
  /** It has stayed although it was undone, because what the undo brought back had gone. */
  outlivedUndo?: boolean;
  /** This replica has moved or deleted the item, so its undo may need all of it. */
  isUndoable = false;
  /** The copies in whose favour one of its own has been dropped. */
  beatenBy?: Id[];
  /** The order of the characters of earlier copies, with those that the current one lacks. */
  order?: Snapshot;
  /** Earlier copies and late edits that have yet to be compared with the current copies. */
  remains?: Snapshot[];
  /** The records of kinds `link`, `deleted` and `stranded`. */
  records?: CopyRecord[];
  /** The trails that links connect this one to, itself included. */
  family?: Set<Trail>;

  constructor(
    /** The id of the first copy. */
    readonly origin: Id,
  ) {}

  get key(): string {
    return keyOf(this.origin);
  }

  /** The id of the copy that beats all others. */
  get lastCopy(): Id {
    return this.lastMove?.copy ?? this.origin;
  }

  /** Its absence, while its text is still in the deleted copy and has not gone on into others. */
  get unreplaced(): Absence | undefined {
    return this.absence?.isReplaced ? undefined : this.absence;
  }

  get relatives(): this[] {
    return [...(this.family ?? [this])] as this[];
  }

  recordsOf(kind: CopyRecord['kind']): CopyRecord[] {
    return this.records?.filter((record) => record.kind === kind) ?? [];
  }

  /** While the item is deleted, the records of the deletions of its latest copies. */
  get latestDeletions(): CopyRecord[] {
    return this.map ? [] : this.recordsOf('deleted').filter(({ rank }) => rank >= this.generation);
  }

  /** Those of them that explain why it is deleted now. */
  get deletions(): CopyRecord[] {
    return this.latestDeletions.filter(({ isOutlived }) => !isOutlived);
  }

  /** Whether a run is the white space that was written with the first copy of a merge. */
  isJoint(run: Run): boolean {
    const isBefore = ({ client, clock }: Id): boolean => client === run.client && run.clock < clock;
    const isInside =
      !isBefore(this.origin) && this.recordsOf('link').some(({ ids }) => ids.some(isBefore));
    return this.pieces > 1 && isInside && isBlank([run]);
  }

  /** Whether the first release may have deleted a copy in favour of one that has been dropped. It writes no record. */
  mayHaveLost(copy: Id, { dropped }: Ledger): boolean {
    const winner = this.lastMove?.copy;
    return !!winner && !isSameId(winner, copy) && dropped.has(winner);
  }

  descendsFrom({ origin }: Trail): boolean {
    return this.recordsOf('link').some(({ from }) => from.some((id) => isSameId(id, origin)));
  }

  /** Reads a copy, with the characters that only earlier copies held at their places. */
  read(ledger: Ledger, map = this.map!, aftermath?: Aftermath): Copy {
    const reader = new Reader(ledger, aftermath);
    const item = reader.read(map);
    for (const entry of map === this.map ? item.textEntries : []) {
      const text = innerOf(entry)!;
      const order = this.order?.text(entry.key);
      if (order) text.runs = interleave(text.runs, order.runs);
    }
    const move = ledger.names.recordOf(idOf(map));
    const seen = new IdSet();
    for (const record of [...this.recordsOf('link'), ...(move?.kind === 'move' ? [move] : [])]) {
      // Only names are handed on. With the ids of all earlier copies, each record would be longer.
      seen.addAll(without(ledger.seenBy(record), reader.dropped));
    }
    return { trail: this, item, seen: seen.addAll(reader.held) };
  }

  /** The runs of one text of the current copy, with what only earlier copies held at its place. */
  readText(ledger: Ledger, key: string): Run[] | undefined {
    const text = this.map?.get(key);
    if (!(text instanceof Y.Text)) return undefined;
    const { runs } = new Reader(ledger).read(text);
    const order = this.order?.text(key);
    return order ? interleave(runs, order.runs) : runs;
  }
}

/** Orders trails alike on every replica, first the one that wins. A merge has its rivals' text too. */
export function byRank(a: Trail, b: Trail): number {
  return b.depth - a.depth || b.pieces - a.pieces || compareIds(b.origin, a.origin);
}

/** Orders trails so that each comes before its ancestors, and those never seen here come last. */
export function byDescent(a: Trail, b: Trail): number {
  const ancestors = ({ records }: Trail): number =>
    records?.find(({ kind }) => kind === 'link')?.from.length ?? 0;
  return (
    b.depth - a.depth ||
    ancestors(b) - ancestors(a) ||
    Number(!a.absence) - Number(!b.absence) ||
    byRank(a, b)
  );
}
