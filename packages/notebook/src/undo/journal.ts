import type { CellMap } from '@ydocs/cells/internal';
import {
  deletedBy,
  forEachSpan,
  IdSet,
  insertedBy,
  itemAround,
  rangeAt,
  type Id,
  type IdRange,
  type Rescue,
  type Run,
  type SharedType,
  type Span,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { CellTrail } from '../cell-trail.js';

/** Where a cell was before a change to the list, and whether the change left it deleted. */
export interface Placement {
  /** The id of its copy then; null if it had none. */
  was: Id | null;
  deleted: boolean;
}

export const ADDED: Placement = { was: null, deleted: false };

type Kind = 'inserted' | 'deleted';

/** What one local transaction did, in terms that hold across moves. */
export class Entry {
  /** The items that were only written or deleted to insert, move or delete whole cells. */
  carried?: Record<Kind, IdSet>;
  placements?: Map<CellTrail, Placement>;
  readonly typed: [CellTrail, IdRange][] = [];
  readonly erased: [CellTrail, Run][] = [];
  isSorted = false;
  /** The copies in which something other than the source changed. */
  fields?: Map<CellMap, CellTrail>;
  /** All that is outside the cells. */
  readonly rest = { inserted: [] as IdRange[], deleted: [] as IdRange[] };

  carry(kind: Kind, range: IdRange): void {
    this.carried ??= { inserted: new IdSet(), deleted: new IdSet() };
    this.carried[kind].add(range);
  }

  place(trail: CellTrail, placement: Placement): void {
    this.placements ??= new Map();
    addPlacement(this.placements, trail, placement);
  }
}

/** Adds a later change of a cell's place to the earlier ones. */
export function addPlacement(
  placements: Map<CellTrail, Placement>,
  trail: CellTrail,
  later: Placement,
): void {
  const earlier = placements.get(trail);
  placements.set(trail, earlier ? { ...later, was: earlier.was } : later);
}

/** Sorts this replica's edits by cell, for undo. */
export class Journal {
  constructor(private readonly rescue: Rescue<CellTrail>) {}

  entryOf({ meta }: Y.Transaction): Entry {
    if (!meta.has(this)) meta.set(this, new Entry());
    return meta.get(this) as Entry;
  }

  /** The whole entry of a transaction that has ended, before Yjs collects what it deleted. */
  read(transaction: Y.Transaction): Entry {
    const entry = this.entryOf(transaction);
    if (entry.isSorted) return entry;
    entry.isSorted = true;
    const sort = (ranges: Iterable<IdRange>, kind: Kind): void => {
      for (const range of ranges) {
        for (const gap of entry.carried?.[kind].gaps(range) ?? [range]) {
          forEachSpan(transaction.doc, gap, (span, parent) => this.#add(entry, kind, span, parent));
        }
      }
    };
    sort(insertedBy(transaction), 'inserted');
    sort(deletedBy(transaction), 'deleted');
    return entry;
  }

  #add(entry: Entry, kind: Kind, span: Span, parent: SharedType): void {
    const { array, known, ledger } = this.rescue;
    const map = itemAround(array, parent);
    const trail = map && known.byMap.get(map);
    if (!trail) {
      entry.rest[kind].push(span);
      return;
    }
    if (!(parent instanceof Y.Text && parent.parent === map)) {
      entry.fields ??= new Map();
      entry.fields.set(map, trail);
    } else if (kind === 'inserted') {
      // Another client's text is a plain source that has just been given its shared type.
      if (span.client === ledger.doc.clientID) entry.typed.push([trail, span]);
    } else if (typeof span.content === 'string') {
      const erased = { ...rangeAt(span, span.length), value: span.content, visible: false };
      for (const run of ledger.names.rename([erased])) entry.erased.push([trail, run]);
    }
  }
}
