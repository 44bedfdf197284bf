// Undo for a tree. Yjs reverts a step by the ids that it wrote, and those go when anybody moves what
// holds them. So a step is kept as a list of actions that go by name, and work in whichever copy is
// current. Each action returns those that take it back, which make the step for redo.
import * as Y from 'yjs';
import { isOwnClient } from '../../derived.js';
import type { HistoryDelegate, Step } from '../../history.js';
import { IdSet, type Id, type IdRange } from '../../ids.js';
import {
  currentEntry,
  deletedBy,
  deleteRange,
  forEachSpan,
  homeOf,
  idOf,
  insertAfter,
  insertedBy,
  markRestored,
  nextId,
  predates,
  setEntry,
  transactionOf,
  type SharedType,
  type Span,
} from '../../yjs.js';
import { IdMap } from '../id-map.js';
import { isSameId, lastOf, rangeAt } from '../ranges.js';
import { flatten, innerOf } from '../snapshot.js';
import type { Handle } from './directory.js';
import { neighboursOf, placeElement, placeIn, readElement, type Element } from './elements.js';
import { Log, rootOf, type Move, type Removal } from './removals.js';
import type { TreeRescue } from './rescue.js';

type Action = () => Action[];

/** Names that tell where something stood: its own, and then those on its left. */
type Spot = (Id | null)[];

/** Runs actions from the last to the first, and returns those that take them back. */
const perform = (actions: Action[]): Action[] => actions.toReversed().flatMap((action) => action());

function actionsIn(meta: Map<unknown, unknown>): Action[] {
  if (!meta.has(TreeUndo)) meta.set(TreeUndo, []);
  return meta.get(TreeUndo) as Action[];
}

/** Records and reverts a model's steps. */
export class TreeUndo implements HistoryDelegate {
  /** Leads from a deleted character or plain value to what undo wrote for it. */
  readonly #restored = new IdMap<true>();
  /** The types that the step under way has changed. */
  readonly #changed = new Set<SharedType>();
  readonly #doc: Y.Doc;

  constructor(
    private readonly rescue: TreeRescue,
    /** Whether the content is as it should be around these types. */
    private readonly isSound: (types: Iterable<SharedType>) => boolean,
  ) {
    this.#doc = rescue.ledger.doc;
  }

  record(step: Step, transaction: Y.Transaction): { inserted: IdRange[]; deleted: IdRange[] } {
    const log = Log.of(transaction);
    const inserted = this.#sort(insertedBy(transaction).flatMap((ids) => log.written.gaps(ids)));
    const isReversal = transaction.meta.has(TreeUndo);
    const actions = isReversal
      ? actionsIn(transaction.meta)
      : this.#actionsFor(transaction, inserted.ours);
    for (const action of actions) actionsIn(step.meta).push(action);
    return { inserted: inserted.others, deleted: this.#sort(deletedBy(transaction)).others };
  }

  /** A step that would leave sound content unsound is passed over. */
  revert(step: Step, revertRest: () => boolean): boolean {
    this.#changed.clear();
    let inverse = perform(actionsIn(step.meta));
    if (!this.isSound(this.#changed)) {
      const again = perform(inverse);
      if (this.isSound(this.#changed)) return false;
      inverse = perform(again);
    }
    this.#changed.clear();
    const done = actionsIn(transactionOf(this.#doc)!.meta);
    for (const action of inverse) done.push(action);
    return revertRest() || inverse.length > 0;
  }

  /** The name that a character or value has now, after any undo of its deletion. */
  latest(name: Id): Id {
    let id = name;
    while (this.#restored.get(id).tag) id = this.#restored.get(id);
    return id;
  }

  /** Tells what is in the tree from what is left to Yjs. */
  #sort(ranges: Iterable<IdRange>): { ours: Removal[]; others: IdRange[] } {
    const ours: Removal[] = [];
    const others: IdRange[] = [];
    for (const range of ranges) {
      forEachSpan(this.#doc, range, (span, parent) => {
        if (this.rescue.host.owns(rootOf(parent))) ours.push({ span, parent });
        else others.push(span);
      });
    }
    return { ours, others };
  }

  /** They run from the last: what was removed comes back, moves go back, and what was inserted goes. */
  #actionsFor(transaction: Y.Transaction, insertions: Removal[]): Action[] {
    const { directory } = this.rescue;
    const log = Log.of(transaction);
    const wasThere = (id: Id): boolean => predates(id, transaction) || log.written.has(id);
    const isOutermost = ({ parent }: Removal): boolean =>
      !parent.parent || (wasThere(idOf(parent)) && log.keeps(parent));
    const actions: Action[] = [];
    const written = new Map<SharedType, Map<string, Id>>();
    for (const { span, parent } of insertions.filter(isOutermost)) {
      if (span.deleted && !log.carried.has(span)) continue;
      const ids = rangeAt(span, span.length);
      if (parent instanceof Y.Text) actions.push(() => this.#removeText(ids));
      else if (parent instanceof Y.Array) actions.push(() => this.#removeElements(ids));
      else written.set(parent, (written.get(parent) ?? new Map()).set(this.#keyOf(span), ids));
    }
    const restoring: Action[] = [];
    for (const removal of log.removals.filter(isOutermost)) {
      const { span, parent, element } = removal;
      if (!wasThere(span) && !(element && parent instanceof Y.Array)) continue;
      if (!wasThere(span)) actions.push(() => this.#removeElements(rangeAt(span)));
      if (!(parent instanceof Y.Map)) {
        restoring.push(this.#restoring(removal));
        continue;
      }
      const key = this.#keyOf(span);
      const current = written.get(parent)?.get(key);
      const old = element ?? readElement(this.rescue, lastOf(span));
      written.get(parent)?.delete(key);
      restoring.push(this.#setting(old.parent, key, current, old));
    }
    for (const [map, entries] of written) {
      for (const [key, id] of entries)
        actions.push(this.#setting(directory.handleOf(map), key, id));
    }
    return actions.concat(
      log.moves.map((move) => this.#reversing(move)),
      restoring,
    );
  }

  #keyOf(id: Id): string {
    return homeOf(this.#doc, id).key!;
  }

  #spotOf(id: Id): Spot {
    return [this.rescue.ledger.names.get(id), ...neighboursOf(this.rescue, id)];
  }

  /** The type that a handle stands for, if it still has a copy. It counts as changed. */
  #open(handle: Handle): SharedType | undefined {
    const type = this.rescue.directory.typeOf(handle);
    if (type) this.#changed.add(type);
    return type;
  }

  /** Whether someone else has written in a type, beyond the names that it came with. */
  #hasOthersWork({ run }: Element, known?: IdSet): boolean {
    return flatten(innerOf(run)?.runs ?? []).some(
      (inner) => !isOwnClient(this.#doc, inner.client) && !known?.has(inner),
    );
  }

  /** The action that puts back what is in a list, and is about to go or has just gone. */
  #restoring({ span, parent, element }: Removal): Action {
    const { rescue } = this;
    if (parent instanceof Y.Text) {
      const text = rescue.directory.handleOf(parent);
      const spot = [rescue.ledger.names.get(lastOf(span)), ...neighboursOf(rescue, span)];
      return () => this.#insertText(text, spot, span);
    }
    const actions = Array.from({ length: span.length }, (_, i): Action => {
      const id = { client: span.client, clock: span.clock + i };
      const removed = element ?? readElement(rescue, id);
      const spot = this.#spotOf(id);
      return () => this.#insertElement(removed, spot);
    });
    return () => actions.flatMap((action) => action());
  }

  #placeAt(list: Y.Text | Y.Array<unknown>, [own, ...others]: Spot): Id | null {
    const { directory } = this.rescue;
    const latest = (name: Id): Id => {
      const [copy] = list instanceof Y.Array ? directory.copiesOf(directory.identityOf(name)) : [];
      // A neighbour that a peer has moved within the list says nothing about this place.
      return copy && isOwnClient(this.#doc, copy.client) ? copy : this.latest(name);
    };
    return placeIn(this.rescue, list, [own, ...others.map((name) => name && latest(name))]);
  }

  #removeText(names: IdRange): Action[] {
    const found: Removal[] = [];
    const search = (range: IdRange): void => {
      for (const part of this.#restored.parts(range)) {
        if (part.tag) {
          search(part);
          continue;
        }
        this.rescue.directory.forEachCopy(part, (span, parent) => {
          if (!span.deleted && typeof span.content === 'string') found.push({ span, parent });
        });
      }
    };
    search(names);
    const inverse = found.map((removal) => this.#restoring(removal));
    for (const { span, parent } of found) {
      this.#changed.add(parent);
      deleteRange(this.#doc, span);
    }
    return inverse;
  }

  #insertText(handle: Handle, spot: Spot, span: Span): Action[] {
    const text = this.#open(handle);
    if (!(text instanceof Y.Text) || typeof span.content !== 'string') return [];
    const ids = rangeAt(nextId(this.#doc), span.length);
    insertAfter(text, this.#placeAt(text, spot), span.content);
    if (homeOf(this.#doc, span).parent === text) markRestored(this.#doc, span, ids);
    for (const name of this.rescue.ledger.names.parts(span))
      this.#restored.set(name, { ...ids, clock: ids.clock + name.from - span.clock }, true);
    return [() => this.#removeText(ids)];
  }

  #removeElements({ client, clock, length }: IdRange, known?: IdSet): Action[] {
    const inverse: Action[] = [];
    for (let i = length - 1; i >= 0; i--) {
      const [id] = this.rescue.directory.copiesOf({ client, clock: clock + i });
      const element = id && readElement(this.rescue, id);
      if (!element || this.#hasOthersWork(element, known)) continue;
      const spot = this.#spotOf(id);
      this.#open(element.parent);
      deleteRange(this.#doc, rangeAt(id));
      inverse.push(() => this.#insertElement(element, spot));
    }
    return inverse;
  }

  #insertElement(element: Element, spot: Spot): Action[] {
    const { directory } = this.rescue;
    const identity = directory.identityOf(element.run);
    const array = this.#open(element.parent);
    // A peer's move may have kept it.
    if (!(array instanceof Y.Array) || directory.copiesOf(identity).length) return [];
    placeElement(this.rescue, element, array, this.#placeAt(array, spot));
    const known = new IdSet().addAll(flatten([element.run]));
    return [() => this.#removeElements(rangeAt(identity), known)];
  }

  #reversing({ element, neighbours, edition }: Move): Action {
    const { rescue } = this;
    const { directory } = rescue;
    const identity = directory.identityOf(element.run);
    return () => {
      const [id] = directory.copiesOf(identity);
      const array = this.#open(element.parent);
      if (!id || !(array instanceof Y.Array)) return [];
      this.#changed.add(homeOf(this.#doc, id).parent as SharedType);
      if (edition) {
        const isOurs = isOwnClient(this.#doc, this.rescue.ledger.names.get(id).client);
        if (!isOurs || this.#hasOthersWork(readElement(rescue, id))) return [];
        rescue.replace(id, element.run.value);
      } else {
        if (directory.isInside(array, identity)) return [];
        rescue.move(id, array, this.#placeAt(array, [element.run, ...neighbours]));
      }
      return [this.#reversing(Log.of(transactionOf(this.#doc)!).moves.at(-1)!)];
    };
  }

  /** The action that gives a key a value, or none, unless it has since lost the `expected` one. */
  #setting(handle: Handle, key: string, expected?: Id, value?: Element, known?: IdSet): Action {
    return () => {
      const { rescue } = this;
      const map = this.#open(handle);
      if (!(map instanceof Y.Map)) return [];
      const entry = currentEntry(map, key);
      const old = entry?.deleted === false ? readElement(rescue, lastOf(entry)) : undefined;
      const identity = old && rescue.directory.identityOf(old.id);
      const isExpected =
        identity && expected ? isSameId(identity, this.latest(expected)) : !identity && !expected;
      if (!isExpected || (old && this.#hasOthersWork(old, known))) return [];
      const written = this.#write(map, key, value);
      return [
        this.#setting(handle, key, written, old, value && new IdSet().addAll(flatten([value.run]))),
      ];
    };
  }

  /** Returns the identity of what it wrote. */
  #write(map: Y.Map<unknown>, key: string, element: Element | undefined): Id | undefined {
    if (!element) {
      map.delete(key);
      return undefined;
    }
    const { run } = element;
    if (innerOf(run))
      return this.rescue.directory.identityOf(placeElement(this.rescue, element, map, null));
    const id = nextId(this.#doc);
    setEntry(map, key, run.value);
    this.#restored.set(run, id, true);
    return id;
  }
}
