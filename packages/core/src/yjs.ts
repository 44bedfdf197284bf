// Every use of Yjs's internals is in this file, so that a new Yjs needs one review. It hands
// out plain data and makes no decisions: the algorithms are in the files that call it.
import type { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import { IdSet, type Id, type IdRange } from './ids.js';

export type SharedList = Y.Array<unknown> | Y.Text;
export type SharedType = Y.Map<unknown> | SharedList;

/** One item of a shared type: characters, array elements or a map's value. */
export interface Span extends IdRange {
  deleted: boolean;
  /** Absent once the content has been garbage-collected. */
  content: string | unknown[] | undefined;
}

function valuesIn(content: Y.Item['content']): Span['content'] {
  if (content instanceof Y.ContentString) return content.str;
  return content.isCountable() ? content.getContent() : undefined;
}

function spanOf({ id, length, deleted, content }: Y.Item): Span {
  return { client: id.client, clock: id.clock, length, deleted, content: valuesIn(content) };
}

/** The id of the item that holds a nested type. */
export const idOf = (type: SharedType): Id => type._item!.id;

/** The key under which a map holds a nested type, or null if an array holds it. */
export const keyInParent = (type: SharedType): string | null => type._item!.parentSub;

/** The id that stood before an item when its author wrote it: in a map, the value it replaced. */
export const writtenAfter = (doc: Y.Doc, id: Id): Id | null => Y.getItem(doc.store, id).origin;

/** The id that stood after an item of a list when its author wrote it. */
export const writtenBefore = (doc: Y.Doc, id: Id): Id | null =>
  Y.getItem(doc.store, id).rightOrigin;

/** At most `count` items of a list, from an id on to one side. */
export function spansFrom(doc: Y.Doc, id: Id, side: 'left' | 'right', count: number): Span[] {
  const spans: Span[] = [];
  let item: Y.Item | null = Y.getItem(doc.store, id);
  for (; item && spans.length < count; item = item[side]) spans.push(spanOf(item));
  return spans;
}

/** The type, and in a map the key, of an id that has arrived. Neither is known once it is collected. */
export function homeOf(doc: Y.Doc, id: Id): { parent?: object | null; key?: string | null } {
  const { parent, parentSub } = Y.getItem(doc.store, id);
  return { parent, key: parentSub };
}

/** The type of the last item that a client wrote before a collected id, and that still has one. */
export function homeBefore(doc: Y.Doc, { client, clock }: Id): object | null | undefined {
  const structs = doc.store.clients.get(client)!;
  let index = Y.findIndexSS(structs, clock);
  while (structs[index] instanceof Y.GC) index--;
  return (structs[index] as Y.Item | undefined)?.parent;
}

/** The type that an item holds, if it has arrived and has not been collected. */
export function nestedAt(doc: Y.Doc, id: Id): object | undefined {
  const content = hasArrived(doc, id) && Y.getItem(doc.store, id).content;
  return content instanceof Y.ContentType ? content.type : undefined;
}

/** Whether a nested type has been deleted. */
export const isGone = (type: SharedType): boolean => !!type._item?.deleted;

/** `observeDeep` without the room for 16 more observers that it reserves. */
export function observeDeep(
  type: SharedType,
  observer: Parameters<SharedType['observeDeep']>[0],
): void {
  type._dEH.l = type._dEH.l.concat(observer);
}

/** The open transaction, if there is one. */
export const transactionOf = (doc: Y.Doc): Y.Transaction | null => doc._transaction;

/** Whether anything was ever written to a map, or anything is now in a list. */
export function hasContent(doc: Y.Doc, root: string): boolean {
  const type = doc.share.get(root);
  return !!type && type._map.size + type._length > 0;
}

/** Whether an id has arrived and has been deleted. */
export function isDeletedId(doc: Y.Doc, id: Id): boolean {
  return hasArrived(doc, id) && Y.getItem(doc.store, id).deleted;
}

export const hasArrived = (doc: Y.Doc, id: Id): boolean =>
  id.clock < Y.getState(doc.store, id.client);

/** The id that the next local write gets. */
export const nextId = (doc: Y.Doc): Id => ({
  client: doc.clientID,
  clock: Y.getState(doc.store, doc.clientID),
});

/** A list's items in order, tombstones included. */
export const spansOf = (list: SharedList): Span[] => Y.getTypeChildren(list).map(spanOf);

/** The same, one at a time, for a reader that may not need those at the end. */
export function* eachSpan(list: SharedList): Generator<Span> {
  for (let item = list._start; item; item = item.right) yield spanOf(item);
}

/** `Y.Array.toArray` without the walk through the tombstones after the last element. */
export function elementsOf(array: Y.Array<unknown>): unknown[] {
  if (!array.doc) return array.toArray();
  const elements: unknown[] = [];
  for (let item = array._start; item && elements.length < array._length; item = item.right) {
    if (!item.deleted && item.countable)
      for (const value of item.content.getContent()) elements.push(value);
  }
  return elements;
}

/** Visits the types nested in an array, deleted ones too until they are collected. */
export function forEachNested(array: Y.Array<unknown>, visit: (type: object) => void): void {
  for (let item = array._start; item; item = item.right) {
    if (item.content instanceof Y.ContentType) visit(item.content.type);
  }
}

/** `Y.Map.forEach` without an array made for each value, and without undefined values. */
export function forEachEntry(
  map: Y.Map<unknown>,
  visit: (value: unknown, key: string) => void,
): void {
  for (const [key, { deleted, content, length }] of map._map) {
    if (deleted) continue;
    const value: unknown =
      content instanceof Y.ContentType ? content.type : content.getContent()[length - 1];
    if (value !== undefined) visit(value, key);
  }
}

/** The last value that a key of a map has had. */
export function currentEntry(map: Y.Map<unknown>, key: string): Span | undefined {
  const item = map._map.get(key);
  return item && spanOf(item);
}

/** The id that follows another in a list, or that begins the list. It may be a tombstone's. */
export function idAfter(list: SharedList, id: Id | null): Id | undefined {
  if (!id) return list._start?.id;
  const item = Y.getItem(list.doc!.store, id);
  const isInside = id.clock + 1 < item.id.clock + item.length;
  return isInside ? { client: id.client, clock: id.clock + 1 } : item.right?.id;
}

/** Every value that each key of a map has had, the current one first. */
export function entriesOf(map: Y.Map<unknown>): [string, Span[]][] {
  return Array.from(map._map.keys(), (key) => [key, writesOf(map, key)]);
}

/** All that has been written to one key of a map, the latest first. */
export function writesOf(map: Y.Map<unknown>, key: string): Span[] {
  const spans: Span[] = [];
  for (let item = map._map.get(key) ?? null; item; item = item.left) spans.push(spanOf(item));
  return spans;
}

function forEachStruct(doc: Y.Doc, range: IdRange, visit: (item: Y.Item) => void): void {
  const structs = doc.store.clients.get(range.client)!;
  const end = range.clock + range.length;
  for (let i = Y.findIndexSS(structs, range.clock); structs[i]?.id.clock < end; i++) {
    const struct = structs[i];
    if (struct instanceof Y.Item) visit(struct);
  }
}

/** Visits what is in a range of ids, cut to that range, with the type that it is part of. */
export function forEachSpan(
  doc: Y.Doc,
  range: IdRange,
  visit: (span: Span, parent: SharedType) => void,
): void {
  forEachStruct(doc, range, (item) => {
    const span = spanOf(item);
    const from = Math.max(0, range.clock - span.clock);
    const to = Math.min(span.length, range.clock + range.length - span.clock);
    span.clock += from;
    span.length = to - from;
    span.content = span.content?.slice(from, to);
    visit(span, item.parent as SharedType);
  });
}

/** The ids that a transaction created. */
export function insertedBy(transaction: Y.Transaction): IdRange[] {
  // `afterState` also counts the transactions that observers have opened since.
  const queue = transaction.doc._transactionCleanups;
  const after = queue[queue.indexOf(transaction) + 1]?.beforeState ?? transaction.afterState;
  const ranges: IdRange[] = [];
  after.forEach((end, client) => {
    const clock = transaction.beforeState.get(client) ?? 0;
    if (end > clock) ranges.push({ client, clock, length: end - clock });
  });
  return ranges;
}

/** The ids that a transaction and all later ones have created. */
export function insertedSince({ doc, beforeState }: Y.Transaction): IdRange[] {
  return Array.from(doc.store.clients.keys(), (client) => {
    const clock = beforeState.get(client) ?? 0;
    return { client, clock, length: Y.getState(doc.store, client) - clock };
  }).filter(({ length }) => length > 0);
}

/** Whether a transaction brought ids whose place and content had already been collected. */
export function bringsCollected(transaction: Y.Transaction): boolean {
  return insertedBy(transaction).some((range) => {
    const structs = transaction.doc.store.clients.get(range.client)!;
    return structs
      .slice(Y.findIndexSS(structs, range.clock))
      .some((struct) => struct instanceof Y.GC);
  });
}

/** The transactions that Yjs is reporting, has yet to report, or has just reported. */
export const recentTransactions = (doc: Y.Doc): Y.Transaction[] => doc._transactionCleanups;

/** What each of the recent transactions has deleted. Yjs sorts that only as it reports each. */
export function recentDeletions(doc: Y.Doc): Map<Y.Transaction, IdSet> {
  const sets = new Map<Y.Transaction, IdSet>();
  for (const transaction of recentTransactions(doc)) {
    const deleted = deletedBy(transaction);
    sets.set(transaction, transaction.afterState.size ? deleted : new IdSet().addAll(deleted));
  }
  return sets;
}

/** Adds to a local transaction whose observers have yet to be called. `write` must delete nothing. */
export function amend(transaction: Y.Transaction, write: () => void): void {
  transaction.doc._transaction = transaction;
  try {
    write();
  } finally {
    transaction.doc._transaction = null;
  }
}

/** Leaves ids out of the deletions that a transaction reports, and that Yjs collects after it. */
export function withholdDeletions(transaction: Y.Transaction, ids: IdSet): void {
  const kept = new IdSet().addAll([...deletedBy(transaction)].flatMap((range) => ids.gaps(range)));
  transaction.deleteSet.clients = kept.clients;
}

/** Whether an id was there before a transaction began. */
export const predates = (id: Id, transaction: Y.Transaction): boolean =>
  id.clock < (transaction.beforeState.get(id.client) ?? 0);

export const deletesAnything = ({ deleteSet }: Y.Transaction): boolean =>
  deleteSet.clients.size > 0;

/** The ids that a finished transaction deleted. */
export const deletedBy = (transaction: Y.Transaction): IdSet =>
  new IdSet(transaction.deleteSet.clients);

function contentOf(value: unknown): Y.ContentType | Y.ContentBinary | Y.ContentAny {
  if (value instanceof Y.AbstractType) return new Y.ContentType(value);
  return value instanceof Uint8Array ? new Y.ContentBinary(value) : new Y.ContentAny([value]);
}

function integrate(
  parent: SharedType,
  key: string | null,
  left: Y.Item | null,
  content: Y.Item['content'],
): Y.Item {
  const doc = parent.doc!;
  const next = left ? left.right : parent._start;
  const right = key === null ? next : null;
  const id = Y.createID(doc.clientID, Y.getState(doc.store, doc.clientID));
  const origin = left && left.lastId;
  const item = new Y.Item(id, left, origin, right, right && right.id, parent, key, content);
  item.integrate(doc._transaction!, 0);
  return item;
}

/**
 * `Y.Map.set` inside an open transaction. Unlike it, this takes objects that have a key named
 * `constructor`.
 */
export function setEntry<T>(map: Y.Map<unknown>, key: string, value: T): T {
  integrate(map, key, map._map.get(key) ?? null, contentOf(value));
  return value;
}

/** Splits items at the ends of a range and visits those inside it. Needs an open transaction. */
function isolate(doc: Y.Doc, range: IdRange, visit: (item: Y.Item) => void): void {
  Y.iterateDeletedStructs(doc._transaction!, new IdSet().add(range), (struct) => {
    if (struct instanceof Y.Item) visit(struct);
  });
}

function forgetIndexes(list: SharedType): void {
  if (list._searchMarker?.length) list._searchMarker.length = 0;
}

/**
 * Inserts text, or one element, right after an id that may be a tombstone. Returns the last new
 * id. Needs an open transaction.
 */
export function insertAfter(list: SharedList, id: Id | null, value: unknown): Id {
  const isText = list instanceof Y.Text && typeof value === 'string';
  const content = isText ? new Y.ContentString(value) : contentOf(value);
  return integrate(list, null, openAfter(list, id), content).lastId;
}

/** The same for several elements. It writes the items that `Y.Array.insert` does. */
export function insertAllAfter(
  array: Y.Array<unknown>,
  id: Id | null,
  values: unknown[],
): Id | null {
  let left = openAfter(array, id);
  for (let from = 0, to = 0; from < values.length; from = to) {
    while (to < values.length && !(values[to] instanceof Y.AbstractType)) to++;
    const content = to > from ? new Y.ContentAny(values.slice(from, to)) : contentOf(values[to++]);
    left = integrate(array, null, left, content);
  }
  return left && left.lastId;
}

/** Ends an item at an id, so that another can follow it. */
function openAfter(list: SharedList, id: Id | null): Y.Item | null {
  let left: Y.Item | null = null;
  if (id) {
    // From the item's start: a cut before the id could part a surrogate pair.
    const { client, clock } = Y.getItem(list.doc!.store, id).id;
    isolate(list.doc!, { client, clock, length: id.clock - clock + 1 }, (item) => {
      left = item;
    });
  }
  forgetIndexes(list);
  return left;
}

/** Deletes by id. Needs an open transaction. */
export function deleteRange(doc: Y.Doc, range: IdRange): void {
  isolate(doc, range, (item) => {
    forgetIndexes(item.parent as SharedType);
    item.delete(doc._transaction!);
  });
}

/** Makes relative positions in deleted text resolve to its restored copy, as Yjs's undo does. */
export function markRestored(doc: Y.Doc, range: IdRange, copy: Id): void {
  isolate(doc, range, (item) => {
    item.redone = Y.createID(copy.client, copy.clock + item.id.clock - range.clock);
  });
}

/** Spares deleted types from garbage collection while `isSpared` holds, but not their content. */
export function spareTypes(doc: Y.Doc, isSpared: (type: SharedType) => boolean): void {
  const { gcFilter } = doc;
  doc.gcFilter = (item) => {
    const { content } = item;
    return (
      !(content instanceof Y.ContentType && isSpared(content.type as SharedType)) && gcFilter(item)
    );
  };
  doc.on('afterTransactionCleanup', ({ local }: Y.Transaction) => {
    if (!local) doc.store.clients.forEach(admitSequel);
  });
}

/**
 * A client's last ids can arrive collected from one peer, and from another as the start of a longer
 * item. If that item's type has been spared, Yjs takes the collected ids for its left neighbour, and
 * throws. This has them act as one, and put the item at the start of its list.
 */
function admitSequel(structs: (Y.Item | Y.GC)[]): void {
  const last = structs[structs.length - 1];
  if (!(last instanceof Y.GC) || 'right' in last) return;
  Object.defineProperties(last, {
    lastId: { get: () => Y.createID(last.id.client, last.id.clock + last.length - 1) },
    right: {
      get: () => null,
      set(item: Y.Item) {
        const list = item.parent as SharedType;
        item.left = null;
        if (item.parentSub !== null) return;
        item.right = list._start;
        list._start = item;
      },
    },
  });
}

/** The ids of a nested type, and of all that is left inside it. */
export function idsInside(type: SharedType, ids: IdRange[] = []): IdRange[] {
  const add = (item: Y.Item): void => {
    if (item.content instanceof Y.ContentType) idsInside(item.content.type as SharedType, ids);
    else ids.push(spanOf(item));
  };
  ids.push(spanOf(type._item!));
  for (let item = type._start; item; item = item.right) add(item);
  for (const last of type._map.values()) {
    for (let item: Y.Item | null = last; item; item = item.left) add(item);
  }
  return ids;
}

/** Collects deleted ids that were spared. Call it between transactions. */
export function collect(doc: Y.Doc, ids: IdSet): void {
  if (doc.gc) Y.tryGc(ids, doc.store, doc.gcFilter);
}

/** Spares the deleted content in an undo manager's scope, and its parents, for Yjs to restore. */
export function keepForUndo({ doc, scope }: Y.UndoManager, range: IdRange): void {
  forEachStruct(doc, range, (item) => {
    if (!scope.some((type) => type instanceof Y.Doc || Y.isParentOf(type, item))) return;
    for (let next: Y.Item | null = item; next; next = (next.parent as SharedType)._item) {
      next.keep = true;
    }
  });
}

/** What takes the place of a deleted type, if undo has brought it back. */
export function successorOf(type: SharedType): SharedType | undefined {
  const { redone } = type._item!;
  const next = redone && (nestedAt(type.doc!, redone) as SharedType | undefined);
  if (next) return successorOf(next);
  return isGone(type) ? undefined : type;
}

/** What an undo step is to be reverted with. */
export interface Reversal {
  step: Y.UndoManager['undoStack'][0];
  /** Types that stay, with all that is in them. */
  kept: Set<object>;
  /** Values of map keys that are not to hinder an older value from coming back. */
  passed: IdSet;
}

/** Has Yjs revert one step, leaving the manager's stacks and listeners alone. */
export function revertItems(manager: Y.UndoManager, { step, kept, passed }: Reversal): boolean {
  const isKept = (item: Y.Item | null): boolean =>
    !!item &&
    (kept.has((item.content as Y.ContentType).type) || isKept((item.parent as SharedType)._item));
  const { doc } = manager;
  // Yjs 13.5 passes only over values that the step wrote. These are deleted, so nothing else changes.
  const insertions = new IdSet().addAll(new IdSet(step.insertions.clients));
  const deletions = new IdSet(step.deletions.clients);
  for (const range of [...passed].flatMap((ids) => deletions.gaps(ids))) {
    forEachStruct(doc, range, (item) => {
      if (!item.redone) insertions.addAll(deletions.gaps(spanOf(item)));
    });
  }
  const standIn = Object.assign(Object.create(manager) as Y.UndoManager, {
    undoStack: [{ ...step, insertions }],
    // Only read, to tell this manager's overwrites of a map key from a peer's.
    redoStack: [...manager.undoStack, ...manager.redoStack, { deletions: passed }],
    deleteFilter: (item: Y.Item) => !isKept(item) && manager.deleteFilter(item),
    emit: () => undefined,
  });
  return !!Y.UndoManager.prototype.undo.call(standIn);
}

/** Changes what a scratch document's map was given for a key, with no new write. */
export function amendEntry(map: Y.Map<unknown>, key: string, value: unknown): void {
  map._map.get(key)!.content = contentOf(value);
}

/** Moves all that a scratch document holds to another client id. */
export function renumber(doc: Y.Doc, client: number): void {
  const structs = doc.store.clients.get(doc.clientID)!;
  for (const struct of structs) {
    const ids = struct instanceof Y.Item ? [struct.origin, struct.rightOrigin] : [];
    for (const id of [struct.id, ...ids]) if (id?.client === doc.clientID) id.client = client;
  }
  doc.store.clients.delete(doc.clientID);
  doc.store.clients.set(client, structs);
  doc.clientID = client;
}

/** Consecutive ids in an update. Those whose content has been collected have only their range. */
export interface Write extends IdRange {
  /** The root, if its author saw nothing at that place. Only then is `key` known too. */
  root?: string;
  key?: string | null;
  /** The id that stood before it; in a map, that of the value which it replaced. */
  after?: Id | null;
  before?: Id | null;
  /** The nested type that it is in, if its author saw nothing at that place. */
  parent?: Id;
  kind?: 'type' | 'deleted' | 'content';
  /** The plain JSON that it carries. */
  json?: unknown;
  /** The characters that it carries. */
  text?: string;
}

function writeOf(struct: Y.AbstractStruct): Write {
  const { id, length } = struct;
  if (!(struct instanceof Y.Item)) return { client: id.client, clock: id.clock, length };
  const { content } = struct;
  const parent: unknown = struct.parent;
  let kind: Write['kind'] = 'content';
  if (content instanceof Y.ContentType) kind = 'type';
  else if (content instanceof Y.ContentDeleted) kind = 'deleted';
  return {
    client: id.client,
    clock: id.clock,
    length,
    root: typeof parent === 'string' ? parent : undefined,
    key: struct.parentSub,
    after: struct.origin,
    before: struct.rightOrigin,
    parent: parent instanceof Y.ID ? parent : undefined,
    kind,
    json: jsonIn(content),
    text: content instanceof Y.ContentString ? content.str : undefined,
  };
}

function jsonIn(content: Y.Item['content']): unknown {
  if (content instanceof Y.ContentAny || content instanceof Y.ContentJSON) return content.arr;
  if (content instanceof Y.ContentEmbed) return content.embed;
  if (content instanceof Y.ContentFormat) return content.value;
  // A subdocument's content. Yjs 13.5 does not export its class.
  return (content as Y.ContentDoc).opts;
}

/** What an update writes and deletes. */
export interface Decoded {
  writes: Write[];
  deleted: IdSet;
}

/** Reads an update without applying it. Throws if it cannot be decoded. */
export function readUpdate(update: Uint8Array): Decoded {
  const { structs, ds } = Y.decodeUpdate(update);
  return { writes: structs.map(writeOf), deleted: new IdSet(ds.clients) };
}

/** One item, or collected range, of an update. */
export interface Piece extends IdRange {
  /** The ids that must have arrived before it can be applied. */
  needs: Id[];
  /** How much text it carries, roughly. */
  characters: number;
  readonly struct: Y.AbstractStruct;
}

const withoutBigInts = (_: string, value: unknown): unknown =>
  typeof value === 'bigint' ? 0 : value;

/** A document's items by client, each client's in their order. */
export function piecesOf({ store }: Y.Doc): Piece[][] {
  return Array.from(store.clients.values(), (structs) =>
    structs.map((struct) => {
      const { client, clock } = struct.id;
      const item = struct instanceof Y.Item ? struct : undefined;
      const parent = (item?.parent as SharedType | undefined)?._item?.id;
      const needs = [item?.origin, item?.rightOrigin, parent].filter((id) => !!id);
      const values = item?.content instanceof Y.ContentAny ? item.content.arr : undefined;
      const characters = values ? JSON.stringify(values, withoutBigInts).length : struct.length;
      return { client, clock, length: struct.length, needs, characters, struct };
    }),
  );
}

/** An update of some pieces, with no deletions. Each list is of one client, and has no gaps. */
export function encodePieces(lists: Piece[][]): Uint8Array {
  const encoder = new Y.UpdateEncoderV1();
  // In this encoding every number is written as a length is.
  encoder.writeLen(lists.length);
  for (const pieces of lists) {
    for (const number of [pieces.length, pieces[0].client, pieces[0].clock])
      encoder.writeLen(number);
    for (const { struct } of pieces) (struct as Y.Item).write(encoder, 0);
  }
  encoder.writeLen(0);
  return encoder.toUint8Array();
}

/** An update which says that a client's first ids have been collected. */
export function collectedUpdate(client: number, length: number): Uint8Array {
  const doc = new Y.Doc();
  doc.store.clients.set(client, [new Y.GC(Y.createID(client, 0), length)]);
  return Y.encodeStateAsUpdate(doc);
}

/** Whether a document holds items back until the ones that they build on arrive. */
export const hasPendingItems = (doc: Y.Doc): boolean => !!doc.store.pendingStructs;

/** The ids that a document knows to be deleted, although they have not arrived. */
export function pendingDeletions({ store }: Y.Doc): IdSet {
  return new IdSet(store.pendingDs ? Y.decodeUpdateV2(store.pendingDs).ds.clients : undefined);
}

/** Whether it holds items or deletions back. */
export const hasPending = (doc: Y.Doc): boolean => hasPendingItems(doc) || !!doc.store.pendingDs;

/** Forgets what a document holds back, and returns whether there was any. */
export function dropPending(doc: Y.Doc): boolean {
  if (!hasPending(doc)) return false;
  doc.store.pendingStructs = null;
  doc.store.pendingDs = null;
  return true;
}

/** Stops an awareness's timer from keeping a Node process alive. */
export function unrefTimer(awareness: Awareness): void {
  (awareness._checkInterval as { unref?: () => void }).unref?.();
}

/** Takes back a provider's listener on a Node process, which prints a warning at the eleventh. */
export function dropExitListener(provider: { _exitHandler: () => void }): void {
  const { process } = globalThis as { process?: { off?(event: string, listener: unknown): void } };
  process?.off?.('exit', provider._exitHandler);
}

/** The UTF-16 unit at an index, found without building the string. `NaN` past the end. */
export function charCodeAt(text: Y.Text, index: number): number {
  let item = text._start;
  let at = 0;
  for (const marker of text._searchMarker ?? []) {
    if (Math.abs(marker.index - index) < Math.abs(at - index)) {
      item = marker.p;
      at = marker.index;
    }
  }
  while (item && at > index) {
    item = item.left;
    if (item) at -= visibleLength(item);
  }
  for (; item && at + visibleLength(item) <= index; item = item.right) at += visibleLength(item);
  return item?.content instanceof Y.ContentString ? item.content.str.charCodeAt(index - at) : NaN;
}

/** A link in the list that a text or an array is. Deleted ones stay in it. */
export interface ListItem {
  readonly id: Id;
  readonly length: number;
  readonly deleted: boolean;
  readonly left: ListItem | null;
  readonly right: ListItem | null;
}

export function visibleLength(item: ListItem): number {
  return (item as Y.Item).countable && !item.deleted ? item.length : 0;
}

export const firstItem = (list: SharedList): ListItem | null => list._start;

/** The last id of a list, which may be a tombstone's. */
export function lastIdIn(list: SharedList): Id | null {
  let item = list._start;
  while (item?.right) item = item.right;
  return item && item.lastId;
}

/** The item that holds an id, which must be in a type that has not been collected. */
export const itemAt = (doc: Y.Doc, id: Id): ListItem => Y.getItem(doc.store, id);

/** The element or map value with an id, if it has arrived and has not been collected. */
export function valueOf(doc: Y.Doc, id: Id): unknown {
  const item = hasArrived(doc, id) && Y.getItem(doc.store, id);
  if (!(item instanceof Y.Item)) return undefined;
  return valuesIn(item.content)?.[id.clock - item.id.clock];
}

export const charactersOf = (item: ListItem): string =>
  ((item as Y.Item).content as Y.ContentString).str;

/** For each text, the items that a transaction inserted or deleted, with their length before it. */
function changedItems(transaction: Y.Transaction): Map<unknown, Map<Y.Item, number>> {
  type ByText = ReturnType<typeof changedItems>;
  const known = transaction.meta.get(changedItems) as ByText | undefined;
  if (known) return known;
  const byText: ByText = new Map();
  transaction.meta.set(changedItems, byText);
  const note = (item: Y.Item): void => {
    if (!(item.parent instanceof Y.Text) || item.parentSub !== null) return;
    const items = byText.get(item.parent) ?? new Map<Y.Item, number>();
    byText.set(item.parent, items.set(item, predates(item.id, transaction) ? item.length : 0));
  };
  for (const range of insertedBy(transaction)) {
    forEachStruct(transaction.doc, range, (item) => {
      // Peers will get U+FFFD for a lone surrogate that a binding inserted.
      if (transaction.local && item.content instanceof Y.ContentString) {
        item.content.str = item.content.str.toWellFormed();
      }
      note(item);
    });
  }
  for (const range of deletedBy(transaction)) forEachStruct(transaction.doc, range, note);
  return byText;
}

/**
 * The items that an event is about, each with its length before. Undefined unless they are plain
 * characters that are still as the transaction left them.
 */
export function changedItemsOf(event: Y.YTextEvent): Map<ListItem, number> | undefined {
  const { target: text, transaction } = event;
  const changed = changedItems(transaction).get(text);
  const overlaps = transaction.doc._transactionCleanups.some(
    (other) => other !== transaction && other.changed.has(text as never),
  );
  // Yjs gives up its search markers once a text has formatting.
  if (!changed || overlaps || !text._searchMarker) return undefined;
  for (const item of changed.keys()) {
    // An embed, or an item that Yjs has already merged with an older one.
    if (!(item.content instanceof Y.ContentString)) return undefined;
    if (!event.adds(item) && !event.deletes(item)) return undefined;
  }
  return changed;
}
