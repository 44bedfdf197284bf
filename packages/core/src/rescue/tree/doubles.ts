import * as Y from 'yjs';
import type { Id, IdRange } from '../../ids.js';
import {
  deleteRange,
  forEachSpan,
  homeOf,
  idOf,
  isGone,
  nestedAt,
  type SharedType,
} from '../../yjs.js';
import { elementOf } from '../ledger.js';
import { isSameId, keyOf, overlaps, rangeAt } from '../ranges.js';
import type { CopyRecord } from '../records.js';
import { Repairs } from '../repairs.js';
import type { TreeContext } from './context.js';
import { contentOf } from './directory.js';
import { placeElement, readElement } from './elements.js';
import { TypeMender } from './mend.js';

/** Leaves one copy of each element and character, after replicas have moved or replayed it at once. */
export class Doubles {
  /** The identities of elements that have more than one copy. */
  readonly #elements = new Map<string, Id>();
  /** The lists that have been replayed into. */
  readonly #lists = new Set<SharedType>();
  /** Replayed values that this replica has deleted or replaced. */
  readonly #erased: IdRange[] = [];

  constructor(private readonly context: TreeContext) {}

  get hasWork(): boolean {
    return this.#elements.size + this.#lists.size + this.#erased.length > 0;
  }

  /** Looks at what follows a `placed` or a `replay` record, once that has arrived. */
  check(record: CopyRecord): void {
    const { ledger, directory, erasures } = this.context;
    const { doc, names } = ledger;
    if (record.kind === 'placed') this.#checkElement(elementOf(record));
    if (!record.names.length) return;
    forEachSpan(doc, contentOf(record), (span, parent) => {
      if (span.deleted) return;
      if (parent instanceof Y.Map) {
        if (record.kind === 'replay' && erasures.names.has(names.get(span)))
          this.#erased.push(span);
        return;
      }
      if (record.kind === 'replay' && parent.parent && isSameId(idOf(parent), record.copy))
        this.#lists.add(parent);
      for (const part of parent instanceof Y.Array ? names.parts(span) : []) {
        if (!overlaps(directory.moved, part)) continue;
        for (let i = 0; i < part.length; i++)
          this.#checkElement({ client: part.client, clock: part.clock + i });
      }
    });
  }

  /** Needs an open transaction. */
  drop(): void {
    const { context } = this;
    const { directory } = context;
    for (const ids of this.#erased.splice(0)) deleteRange(context.ledger.doc, ids);
    for (const list of this.#lists) {
      if (!isGone(list)) new TypeMender(context, list).mend();
    }
    this.#lists.clear();
    // The outer ones first, since the doubles inside them go along.
    const depthOf = (identity: Id): number =>
      Math.min(...directory.copiesOf(identity).map((id) => this.#ancestorsOf(id).length));
    const identities = Array.from(this.#elements.values(), (id) => ({ id, depth: depthOf(id) }));
    this.#elements.clear();
    identities.sort((a, b) => a.depth - b.depth || 0);
    for (const { id } of identities) this.#keepOne(id);
  }

  #checkElement(id: Id): void {
    const { directory } = this.context;
    const identity = directory.identityOf(id);
    if (directory.copiesOf(identity).length > 1) this.#elements.set(keyOf(identity), identity);
  }

  #ancestorsOf(id: Id): object[] {
    const types: object[] = [];
    let type = homeOf(this.context.ledger.doc, id).parent as SharedType | null;
    for (; type; type = type.parent as SharedType | null) types.push(type);
    return types;
  }

  #keepOne(identity: Id): void {
    const { context } = this;
    const { ledger, directory } = context;
    const copies = directory.copiesOf(identity);
    if (copies.length < 2) return;
    const types = copies.map((id) => nestedAt(ledger.doc, id));
    // One that is inside another would go with that.
    const winner = copies.find(
      (id) => !this.#ancestorsOf(id).some((type) => types.includes(type)),
    )!;
    const editionOf = (id: Id): number => directory.placementOf(id)?.edition ?? 0;
    const newest = copies.reduce((a, b) => (editionOf(b) > editionOf(a) ? b : a), winner);
    if (newest !== winner) {
      // It was given another value while it was being moved.
      const element = readElement(context, winner);
      element.run.value = readElement(context, newest).run.value;
      const array = homeOf(ledger.doc, winner).parent as Y.Array<unknown>;
      const after = { client: winner.client, clock: winner.clock };
      placeElement(context, element, array, after, { edition: editionOf(newest), isRepair: true });
      deleteRange(ledger.doc, rangeAt(winner));
    }
    for (const id of copies) {
      if (id !== winner)
        new Repairs(context).drop({ origin: identity }, id, [rangeAt(id)], [winner]);
    }
  }
}
