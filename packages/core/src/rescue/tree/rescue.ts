// Keeps what people write in a tree of shared types while others move or delete parts of it.
//
// It works as the rescue of a list does (see ../rescue.ts, whose glossary holds here too), with the
// same names, records and replays. But any element of any array can be moved, also into another array,
// and nothing is kept for an element until it is moved or deleted. So it compares type by type.
//
// Glossary
//   element    A value in an array: plain, or a shared type with all that it holds.
//   identity   The id under which a type or an element was first written.
//   placement  An element at one place. A move makes a new one, which has a name of its own and a
//              higher rank. Moving what holds the element only copies the placement.
//   remains    What could be read of a deleted copy, or of late edits to one.
//   absence    A type that has no copy, with its remains.
//   stand-in   Of two types that replicas put under one key at once, Yjs keeps one. That one then
//              counts as a copy of the other.
//
// Example. A moves a task to the list `done`, while B moves the column that it is in and types "!".
//
//     first copies    column [ task ]          done [ ]
//     A's update      column [ ]               done [ task' ]     task' has rank 1
//     B's update      column' [ task"! ]       done [ ]           task" has rank 0
//     both            column' [ task"! ]       done [ task' ]
//     repaired        column' [ ]              done [ task'! ]    task" is dropped, and "!" is owed
//
// A repair takes these steps. Its own deletions are remains for the next one.
//   1. Drop all but the best copy of each element (`doubles`).
//   2. For each type in the remains, write into its current copy what is owed (`mend`).
//   3. Take back a move whose target is an absence. Two moves that make a cycle end up so.
//   4. List what is left in the absences, and was seen by none of their deleters, as stranded.
//
// Invariants
//   - A name that was visible here stays visible, or is listed as stranded, unless someone who had it
//     deleted or replaced it, or it is a value that lost against another for the same key.
//   - After a repair each identity has at most one copy, and no element is inside itself.
//   - Which copy stays follows from ids and records alone.
//   - A move that was taken back is never taken back again, so repairs end.
import * as Y from 'yjs';
import { IdSet, type Id } from '../../ids.js';
import { settleDirty, transact } from '../../transaction.js';
import {
  amend,
  currentEntry,
  deleteRange,
  deletesAnything,
  homeOf,
  idOf,
  isDeletedId,
  nestedAt,
  nextId,
  predates,
  recentTransactions,
  setEntry,
  transactionOf,
  type SharedType,
  type Span,
} from '../../yjs.js';
import { Batch, SENT } from '../batch.js';
import { REPAIR } from '../context.js';
import { Erasures } from '../erasures.js';
import { elementOf, Ledger } from '../ledger.js';
import { lastOf, rangeAt, splitBy, without } from '../ranges.js';
import { kindOf, type Aftermath } from '../read.js';
import { unpack, type CopyRecord } from '../records.js';
import { idsOf } from '../runs.js';
import { flatten } from '../snapshot.js';
import { Absences, isExplained, isMovedOn, type Remains } from './absences.js';
import type { TreeContext, TreeHost } from './context.js';
import { Directory } from './directory.js';
import { Doubles } from './doubles.js';
import { neighboursOf, parentIn, placeElement, readElement, type Element } from './elements.js';
import { Listings } from './listings.js';
import { putOneBack } from './put-back.js';
import { displacerOf, Log, namesAtStart, readRemovals, type Removal } from './removals.js';
import { TreeSkeletons } from './skeletons.js';

/** Follows the trees under some roots. Edits need an open transaction. */
export class TreeRescue implements TreeContext {
  readonly ledger: Ledger;
  readonly directory: Directory;
  readonly erasures = new Erasures();
  readonly seenByDeleters = new IdSet();
  readonly absences: Absences = new Absences(this);
  readonly listings: Listings = new Listings(this);
  readonly #doubles = new Doubles(this);
  readonly #skeletons: TreeSkeletons;
  readonly #remains: Remains[] = [];
  /** Records that have come ahead of what they are about. */
  readonly #early = new Set<CopyRecord>();
  /** Values to write again, because a peer's replay of an older one has taken their place. */
  readonly #displaced: [map: Y.Map<unknown>, key: string, value: unknown][] = [];
  #hasNews = false;

  constructor(
    private readonly doc: Y.Doc,
    readonly host: TreeHost,
  ) {
    this.ledger = new Ledger(doc, (record) => this.#file(record));
    this.directory = new Directory(this.ledger);
    this.#skeletons = new TreeSkeletons(doc);
  }

  /** Takes in the records that the document has, and follows it from now on. */
  open(): void {
    this.ledger.open();
    this.#retry();
    this.doc.on('beforeObserverCalls', this.#note);
    if (transactionOf(this.doc)) this.#schedule();
    else this.#repair();
  }

  close(): void {
    this.doc.off('beforeObserverCalls', this.#note);
    this.doc.off('afterAllTransactions', this.#repair);
    this.#skeletons.maps.clear();
  }

  /** Moves an element to the place after an id in an array, which must not be inside it. Returns its new id. */
  move(id: Id, array: Y.Array<unknown>, after: Id | null): Id {
    const element = readElement(this, id);
    return this.#supersede(element, element, array, after);
  }

  /**
   * Gives an element another value: a plain one, or a `Snapshot` of a type. Unlike a deletion and an
   * insertion, this leaves one element if two replicas do it at once. Returns its new id.
   */
  replace(id: Id, value: unknown): Id {
    const old = readElement(this, id);
    const array = homeOf(this.doc, id).parent as Y.Array<unknown>;
    const edition = (this.directory.placementOf(id)?.edition ?? 0) + 1;
    return this.#supersede(old, { ...old, run: { ...old.run, value } }, array, id, edition);
  }

  /** Has the absences looked at again. */
  review(): void {
    this.#hasNews = true;
    this.#schedule();
  }

  #supersede(
    old: Element,
    element: Element,
    array: Y.Array<unknown>,
    after: Id | null,
    edition?: number,
  ): Id {
    const { doc } = this;
    const log = Log.of(transactionOf(doc)!);
    const runs = flatten([old.run]);
    log.moves.push({ element: old, neighbours: neighboursOf(this, old.id), edition });
    log.carried.addAll(runs.map(idsOf));
    const type = nestedAt(doc, old.id) as SharedType | undefined;
    if (type) this.#skeletons.add(type, runs.length);
    const id = placeElement(this, element, array, after, { edition });
    log.written.add(rangeAt(id, nextId(doc).clock - id.clock));
    deleteRange(doc, rangeAt(old.id));
    this.erasures.names.add(old.run);
    return id;
  }

  #file(record: CopyRecord): void {
    const { kind, omitted } = record;
    this.#hasNews = true;
    if (kind === 'deleted') {
      this.seenByDeleters.addAll(omitted);
      this.erasures.names.addAll(record.ids);
    }
    if (kind === 'placed') {
      this.erasures.names.addAll(omitted);
      this.absences.reopen(record.origin!);
    }
    if (kind === 'placed' || kind === 'replay') this.directory.learn(record);
    if (kind === 'placed' || kind === 'replay' || kind === 'stranded') this.#early.add(record);
  }

  #retry(): void {
    for (const record of this.#early) {
      const isListing = record.kind === 'stranded';
      const isDue = isListing
        ? isDeletedId(this.doc, record.copy)
        : this.directory.hasContent(record);
      if (!isDue) continue;
      this.#early.delete(record);
      this.#hasNews = true;
      if (isListing) this.#takeListing(record);
      else this.#doubles.check(record);
    }
  }

  #takeListing(record: CopyRecord): void {
    const [run] = unpack(record.item).runs;
    const parent = parentIn(this, record.from, record.copy);
    if (!run || !parent) return;
    this.listings.records.add(record);
    this.#remains.push({
      run,
      id: record.copy,
      parent,
      omitted: [],
      isLate: true,
      assumed: new IdSet().addAll(without(flatten([run]), new IdSet().addAll(record.names))),
      records: [record],
    });
  }

  readonly #note = (transaction: Y.Transaction): void => {
    const { ledger } = this;
    const hasRecords = ledger.isChangedBy(transaction);
    const hasDeletions = deletesAnything(transaction);
    if (!hasRecords && !hasDeletions && !this.#early.size) return;
    ledger.isServer ||= transaction.meta.has(SENT);
    const queue = recentTransactions(this.doc);
    for (const other of queue.slice(queue.indexOf(transaction))) {
      if (ledger.isChangedBy(other)) ledger.readSince(other);
    }
    this.#hasNews ||= hasRecords;
    if (hasDeletions) this.#readDeletions(transaction);
    this.#retry();
    if (this.#hasNews || this.#displaced.length) this.#schedule();
  };

  #readDeletions(transaction: Y.Transaction): void {
    const batch = new Batch(this.doc);
    const isSkeleton = (type: SharedType): boolean =>
      this.#skeletons.maps.has(type) && !batch.deleterOf(idOf(type));
    const { removals, late } = readRemovals(this, transaction, isSkeleton);
    for (const [skeleton, edits] of late) {
      const element = readElement(this, idOf(skeleton), batch.aftermathOf(idOf(skeleton)));
      element.run.visible = false;
      this.#addRemains({ ...element, isLate: true });
      if (!transaction.local) this.#skeletons.passOn(transaction, edits);
    }
    if (transaction.local && transaction.origin !== REPAIR)
      this.#noteOwn(transaction, removals, batch);
    else for (const removal of removals) this.#noteOthers(transaction, removal, batch);
  }

  #noteOwn(transaction: Y.Transaction, removals: Removal[], batch: Batch): void {
    const { ledger } = this;
    const log = Log.of(transaction);
    // What has come and gone within the transaction is nothing to peers, unless a move is part of it.
    log.removals = removals.filter(({ span }) => predates(span, transaction) || log.moves.length);
    const seen = new IdSet();
    const elements: Element[] = [];
    for (const removal of log.removals) {
      const { span } = removal;
      this.erasures.names.addAll(ledger.names.parts(span));
      if (!kindOf(span.content?.[0])) continue;
      const { sets, fateOf } = batch.aftermathOf(span);
      const aftermath: Aftermath = {
        sets: [...sets, log.carried],
        fateOf: (ids) => (log.carried.has(ids) ? 'deleted' : fateOf(ids)),
      };
      removal.element = readElement(this, rangeAt(span), aftermath);
      seen.addAll(flatten([removal.element.run])).addAll(removal.element.omitted);
      elements.push(removal.element);
      this.#addRemains({ ...removal.element }, span.content![0] as SharedType);
    }
    if (!elements.length) return;
    const [{ id }] = elements;
    const ids = elements.map(({ run }) => rangeAt(run));
    // In the same update, or peers would have to guess what this replica had seen.
    amend(transaction, () =>
      ledger.write({ kind: 'deleted', copy: id, origin: id, ids, omitted: [...seen] }),
    );
  }

  #noteOthers(transaction: Y.Transaction, removal: Removal, batch: Batch): void {
    const { span, parent } = removal;
    const type = span.content?.[0] as SharedType;
    if (!kindOf(type)) {
      if (parent instanceof Y.Map) this.#noteReplaced(removal, parent);
      else if (parent instanceof Y.Array && predates(span, transaction)) this.#notePlain(span);
      return;
    }
    const winner = displacerOf(removal);
    // What comes deleted has been dealt with by those who had it, unless it loses only here.
    const wasHere = transaction.local || predates(span, transaction);
    if (!wasHere && !(winner && predates(winner, transaction))) {
      this.#skeletons.add(type, 1);
      this.#hasNews = true;
      return;
    }
    const element = readElement(this, rangeAt(span), batch.aftermathOf(span));
    const standIn = winner?.content?.at(-1);
    if (kindOf(standIn) === kindOf(type))
      this.directory.standIn(this.directory.identityOf(span), standIn as SharedType);
    if (!winner) this.#recordSent(element, batch);
    this.#addRemains(
      { ...element, assumed: winner ? undefined : namesAtStart(this, element.run) },
      type,
    );
  }

  /** A client that writes no records shows a server what it had seen, by what its update deletes. */
  #recordSent(element: Element, batch: Batch): void {
    const { run, id } = element;
    const sent = batch.sent.find(({ deleted, isWhole }) => !isWhole && deleted.has(id));
    if (!sent || isExplained(this, element)) return;
    const seen = new IdSet();
    for (const inner of flatten([run])) {
      for (const piece of splitBy(idsOf(inner), [sent.deleted]))
        if (sent.deleted.has(piece)) seen.addAll(this.ledger.names.parts(piece));
    }
    this.ledger.defer({
      kind: 'deleted',
      copy: id,
      origin: id,
      ids: [rangeAt(run)],
      omitted: [...seen],
    });
  }

  /** A plain element that has been moved may have lost its new copy. */
  #notePlain({ client, clock, length, content }: Span): void {
    for (let i = 0; content && i < length; i++) {
      const id = { client, clock: clock + i };
      if (isMovedOn(this, this.ledger.names.get(id))) this.#addRemains(readElement(this, id));
    }
  }

  #noteReplaced({ span }: Removal, map: Y.Map<unknown>): void {
    const { names } = this.ledger;
    const key = homeOf(this.doc, span).key!;
    const current = currentEntry(map, key)!;
    const winner = names.get(lastOf(current));
    if (winner.tag?.kind !== 'replay' || current.deleted || !span.content) return;
    const loser = names.get(lastOf(span));
    if (loser.client === winner.client && loser.clock > winner.clock)
      this.#displaced.push([map, key, span.content.at(-1)]);
  }

  #addRemains(remains: Remains, type?: SharedType): void {
    this.#remains.push(remains);
    this.#hasNews = true;
    if (type) this.#skeletons.add(type, flatten([remains.run]).length);
  }

  /** Only when there may be work, since each listener makes every transaction slower. */
  #schedule(): void {
    this.doc.on('afterAllTransactions', this.#repair);
  }

  readonly #repair = (): void => {
    const { doc, ledger } = this;
    doc.off('afterAllTransactions', this.#repair);
    const hasWork =
      this.#remains.length + this.#displaced.length + this.absences.open.size > 0 ||
      this.#doubles.hasWork ||
      ledger.hasWork;
    this.#hasNews = false;
    if (hasWork) transact(doc, () => this.#mend(), REPAIR);
    this.listings.forgetDeleted();
    this.#skeletons.trim();
    this.host.repaired();
  };

  #mend(): void {
    const { doc, ledger, absences } = this;
    settleDirty(doc);
    ledger.flush();
    for (const [map, key, value] of this.#displaced.splice(0)) setEntry(map, key, value);
    this.#doubles.drop();
    for (const remains of this.#remains.splice(0)) absences.take(remains);
    // What one step writes can be the copy that another has been looking for.
    do {
      this.#hasNews = false;
      absences.review();
    } while (this.#hasNews || putOneBack(this, absences.open));
    this.listings.update(absences);
    ledger.sweep((record) => this.#isOutdated(record));
  }

  #isOutdated(record: CopyRecord): boolean {
    if (record.kind === 'stranded') return false;
    if (record.kind !== 'placed') return isDeletedId(this.doc, record.copy);
    return this.directory.hasContent(record) && !this.directory.isShown(elementOf(record));
  }
}
