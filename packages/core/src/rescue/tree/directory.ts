import type * as Y from 'yjs';
import { IdSet, type Id, type IdRange } from '../../ids.js';
import {
  forEachSpan,
  hasArrived,
  idOf,
  isDeletedId,
  nestedAt,
  type SharedType,
  type Span,
} from '../../yjs.js';
import { elementOf, itemsAfter, type Ledger } from '../ledger.js';
import { compareIds, isSameId, keyOf, lastOf, rangeAt, zip } from '../ranges.js';
import type { CopyRecord } from '../records.js';
import { Copies } from './copies.js';

/** An element's placements that are searched for copies although they have none, since a replay may bring one. */
const MAX_PLACEMENTS = 8;

/** Records name identities, so a longer chain than this is a circle. */
const MAX_HOPS = 8;

/** A type through all its copies: a root, or else its identity. */
export type Handle = SharedType | Id;

export const isRoot = (handle: Handle): handle is SharedType => !('clock' in handle);

/** The ids that follow a `placed` or a `replay` record, and have its names. */
export const contentOf = (record: CopyRecord): IdRange =>
  itemsAfter(record.kind === 'placed' ? elementOf(record) : record.id, record.names);

/** Orders the placements of one element, the worst first. Its first place has no record. */
function comparePlacements(a?: CopyRecord, b?: CopyRecord): number {
  if (!a || !b) return Number(!!a) - Number(!!b);
  return a.rank - b.rank || a.edition! - b.edition! || compareIds(a.id, b.id);
}

/** Tells what an id is a copy of, and where the copies of something are now. */
export class Directory {
  /** The identities of the elements that have been placed, and the names of their placements. */
  readonly moved = new IdSet();
  readonly #doc: Y.Doc;
  readonly #copies: Copies;
  readonly #byName = new Map<string, CopyRecord>();
  /** By identity, the best first. */
  readonly #placements = new Map<string, CopyRecord[]>();
  /** For a type that was made at the same time as another, and lost to it, that one's identity. */
  readonly #standIns = new Map<string, Id>();

  constructor(private readonly ledger: Ledger) {
    this.#doc = ledger.doc;
    this.#copies = new Copies((id) => isDeletedId(this.#doc, id));
  }

  /** Takes in a `placed` or a `replay` record. */
  learn(record: CopyRecord): void {
    const isPlaced = record.kind === 'placed';
    const within = isPlaced ? elementOf(record) : record.copy;
    zip([contentOf(record)], record.names, (ids, names) => this.#copies.add(names, ids, within));
    if (!isPlaced) return;
    this.#byName.set(keyOf(within), record);
    this.moved.add(rangeAt(within)).add(rangeAt(record.origin!));
    const key = keyOf(this.identityOf(within));
    // A replica that lacked this record has taken the placement for an element of its own.
    const mistaken = key === keyOf(within) ? [] : (this.#placements.get(keyOf(within)) ?? []);
    const placements = [record, ...mistaken, ...(this.#placements.get(key) ?? [])]
      .sort((a, b) => comparePlacements(b, a))
      .filter(
        (other, i) => i < MAX_PLACEMENTS || other === record || this.isShown(elementOf(other)),
      );
    this.#placements.delete(keyOf(within));
    this.#placements.set(key, placements);
  }

  /** Whether all that follows a `placed` or a `replay` record has arrived. */
  hasContent(record: CopyRecord): boolean {
    return hasArrived(this.#doc, lastOf(contentOf(record)));
  }

  /** The record that put an element where it is. */
  placementOf(id: Id): CopyRecord | undefined {
    return this.#byName.size ? this.#byName.get(keyOf(this.ledger.names.get(id))) : undefined;
  }

  bestPlacement(identity: Id): CopyRecord | undefined {
    return this.#placements.get(keyOf(identity))?.[0];
  }

  /** Whether an element has not been placed anew since, as far as this replica knows. */
  isLatest(id: Id): boolean {
    return this.placementOf(id) === this.bestPlacement(this.identityOf(id));
  }

  identityOf(id: Id): Id {
    let identity: Id = this.ledger.names.get(id);
    for (let hops = 0; hops < MAX_HOPS && this.moved.has(identity); hops++) {
      const origin = this.#byName.get(keyOf(identity))?.origin;
      if (!origin) break;
      identity = origin;
    }
    return rangeAt(identity);
  }

  handleOf(type: SharedType): Handle {
    return type.parent ? this.identityOf(idOf(type)) : type;
  }

  /** Visits what has these names, with the type that it is in. Tombstones are included. */
  forEachCopy(names: IdRange, visit: (span: Span, parent: SharedType) => void): void {
    for (const ids of this.#copies.of(names)) {
      if (hasArrived(this.#doc, ids)) forEachSpan(this.#doc, ids, visit);
    }
  }

  /** The ids that have one name, and are not deleted. */
  shownAs(name: Id): Id[] {
    const isShown = (id: Id): boolean => hasArrived(this.#doc, id) && !isDeletedId(this.#doc, id);
    return this.#copies.of(rangeAt(name)).filter(isShown);
  }

  isShown(name: Id): boolean {
    return this.shownAs(name).length > 0;
  }

  /** The copies of a type or an element that are not deleted, first the one that is to stay. */
  copiesOf(identity: Id): Id[] {
    const placements = this.#placements.get(keyOf(identity)) ?? [];
    return [...placements.map(elementOf), identity].flatMap((name) =>
      this.shownAs(name).sort((a, b) => compareIds(b, a)),
    );
  }

  /** The current copy of a type, or of the one that stands in for it. */
  typeOf(handle: Handle): SharedType | undefined {
    if (isRoot(handle)) return handle;
    const [id] = this.copiesOf(this.identityOf(handle));
    if (id) return nestedAt(this.#doc, id) as SharedType | undefined;
    const standIn = this.#standIns.get(keyOf(handle));
    return standIn && this.typeOf(standIn);
  }

  /** Has a current type take what another, which has no copy, held or will be sent. */
  standIn(loser: Id, winner: SharedType): void {
    const identity = this.identityOf(idOf(winner));
    if (isSameId(identity, loser)) return;
    // Or two could stand in for each other.
    this.#standIns.delete(keyOf(identity));
    this.#standIns.set(keyOf(loser), identity);
  }

  /** Whether a type is a copy of an element, or is inside one. */
  isInside(type: SharedType, identity: Id): boolean {
    for (let inner = type; inner.parent; inner = inner.parent as SharedType) {
      if (isSameId(this.identityOf(idOf(inner)), identity)) return true;
    }
    return false;
  }
}
