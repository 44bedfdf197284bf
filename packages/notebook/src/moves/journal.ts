import type { CellMap } from '@ydocs/cells/internal';
import {
  deletedBy,
  forEachSpan,
  IdSet,
  insertedBy,
  keepContent,
  type Id,
  type IdRange,
  type SharedType,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { IdMap } from './id-map.js';
import type { Run } from './runs.js';
import type { Trail } from './trail.js';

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
  placements?: Map<Trail, Placement>;
  readonly typed: [Trail, IdRange][] = [];
  readonly erased: [Trail, Run][] = [];
  /** The cells that were edited. */
  readonly touched: Trail[] = [];
  /** The copies in which something other than the source changed. */
  fields?: Map<CellMap, Trail>;
  /** All that is outside the cells. */
  readonly rest = { inserted: [] as IdRange[], deleted: [] as IdRange[] };

  carry(kind: Kind, range: IdRange): void {
    (this.carried ??= { inserted: new IdSet(), deleted: new IdSet() })[kind].add(range);
  }

  place(trail: Trail, placement: Placement): void {
    addPlacement((this.placements ??= new Map()), trail, placement);
  }
}

/** Adds a later change of a cell's place to the earlier ones. */
export function addPlacement(
  placements: Map<Trail, Placement>,
  trail: Trail,
  later: Placement,
): void {
  const earlier = placements.get(trail);
  placements.set(trail, earlier ? { ...later, was: earlier.was } : later);
}

/** Watches this replica's edits, for replay and for undo. */
export class Journal {
  /** The names of all that this replica has deleted, whole cells aside. */
  readonly erased = new IdSet();

  constructor(
    private readonly list: Y.Array<unknown>,
    private readonly origins: IdMap<unknown>,
    private readonly trails: WeakMap<object, Trail>,
  ) {}

  entryOf(transaction: Y.Transaction): Entry {
    let entry = transaction.meta.get(this) as Entry | undefined;
    if (!entry) transaction.meta.set(this, (entry = new Entry()));
    return entry;
  }

  /** Sorts a local transaction's changes into its entry. */
  noteLocal(transaction: Y.Transaction): void {
    const entry = this.entryOf(transaction);
    const sort = (ranges: Iterable<IdRange>, kind: Kind): void => {
      for (const range of ranges) {
        for (const gap of entry.carried?.[kind].gaps(range) ?? [range]) {
          forEachSpan(transaction.doc, gap, (span, parent) => {
            const map = this.#cellAround(parent);
            const trail = map && this.trails.get(map);
            if (!trail) return void entry.rest[kind].push(span);
            if (entry.touched.at(-1) !== trail) entry.touched.push(trail);
            const isSource = parent instanceof Y.Text && parent.parent === map;
            if (!isSource) (entry.fields ??= new Map()).set(map, trail);
            // Another client's text is a plain source that has just been given its shared type.
            const isTyped = isSource && span.client === transaction.doc.clientID;
            if (kind === 'inserted') return void (isTyped && entry.typed.push([trail, span]));
            for (const { client, clock, length, from } of this.origins.parts(span)) {
              this.erased.add({ client, clock, length });
              if (!isSource || typeof span.content !== 'string') continue;
              const value = span.content.slice(from - span.clock, from - span.clock + length);
              entry.erased.push([trail, { client, clock, length, value, visible: false }]);
            }
          });
        }
      }
    };
    sort(insertedBy(transaction), 'inserted');
    sort(deletedBy(transaction), 'deleted');
  }

  /**
   * Keeps the text of this replica that a peer deleted. A relay that does not collect garbage
   * reports typing in a moved cell as deleted, and that report can overtake the move.
   */
  noteRemote(transaction: Y.Transaction): void {
    const { doc } = transaction;
    for (const { clock, len } of deletedBy(transaction).clients.get(doc.clientID) ?? []) {
      forEachSpan(doc, { client: doc.clientID, clock, length: len }, (span, parent) => {
        if (parent instanceof Y.Text && parent.parent?.parent === this.list) keepContent(doc, span);
      });
    }
  }

  #cellAround(type: SharedType): CellMap | undefined {
    let inner: SharedType | null = type;
    while (inner && inner.parent !== this.list) inner = inner.parent as SharedType | null;
    return (inner ?? undefined) as CellMap | undefined;
  }
}
