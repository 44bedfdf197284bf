// Every use of Yjs's internals is in this file, so that a new Yjs needs one review.
import * as Y from 'yjs';
import type { Delta } from './api.js';
import { IdSet, type IdRange } from './ids.js';

export type SharedList = Y.Array<unknown> | Y.Text;
export type SharedType = Y.Map<unknown> | SharedList;

/** An id without a length. */
export type Id = Pick<IdRange, 'client' | 'clock'>;

/** One item of a shared type: characters, array elements or a map's value. */
export interface Span extends IdRange {
  deleted: boolean;
  /** Absent once the content has been garbage-collected. */
  content: string | unknown[] | undefined;
}

function spanOf({ id, length, deleted, content }: Y.Item): Span {
  return {
    client: id.client,
    clock: id.clock,
    length,
    deleted,
    content:
      content instanceof Y.ContentString
        ? content.str
        : content.isCountable()
          ? content.getContent()
          : undefined,
  };
}

/** The id of the item that holds a nested type. */
export const idOf = (type: SharedType): Id => type._item!.id;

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

/** Every value that each key of a map has had, the current one first. */
export function entriesOf(map: Y.Map<unknown>): [string, Span[]][] {
  return Array.from(map._map, ([key, last]) => {
    const spans: Span[] = [];
    for (let item: Y.Item | null = last; item; item = item.left) spans.push(spanOf(item));
    return [key, spans];
  });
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
  const right = key === null ? (left ? left.right : parent._start) : null;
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
  let left: Y.Item | null = null;
  if (id) {
    // From the item's start: a cut before the id could part a surrogate pair.
    const { client, clock } = Y.getItem(list.doc!.store, id).id;
    isolate(list.doc!, { client, clock, length: id.clock - clock + 1 }, (item) => (left = item));
  }
  forgetIndexes(list);
  const isText = list instanceof Y.Text && typeof value === 'string';
  return integrate(list, null, left, isText ? new Y.ContentString(value) : contentOf(value)).lastId;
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

/** Spares deleted content from garbage collection, for as long as its parent lives. */
export function keepContent(doc: Y.Doc, range: IdRange): void {
  forEachStruct(doc, range, (item) => (item.keep = true));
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

/** Has Yjs revert one step, leaving the manager's stacks and listeners alone. */
export function revertItems(manager: Y.UndoManager, step: Y.UndoManager['undoStack'][0]): boolean {
  const standIn = Object.assign(Object.create(manager) as Y.UndoManager, {
    undoStack: [step],
    // Only read, to tell this manager's overwrites of a map key from a peer's.
    redoStack: manager.undoStack.concat(manager.redoStack),
    emit: () => undefined,
  });
  return !!Y.UndoManager.prototype.undo.call(standIn);
}

/** Moves all that a scratch document holds to another client id. */
export function renumber(doc: Y.Doc, client: number): void {
  const structs = doc.store.clients.get(doc.clientID)!;
  for (const struct of structs) {
    const ids = struct instanceof Y.Item ? [struct.origin, struct.rightOrigin] : [];
    for (const id of [struct.id, ...ids]) if (id?.client === doc.clientID) id.client = client;
  }
  doc.store.clients.delete(doc.clientID);
  doc.store.clients.set((doc.clientID = client), structs);
}

/** A write into a root by an author who saw nothing at that place. */
export interface FirstWrite extends Id {
  root: string;
  key: string | null;
  nested: boolean;
}

export function firstWritesIn(update: Uint8Array): FirstWrite[] {
  return Y.decodeUpdate(update).structs.flatMap((struct) => {
    if (!(struct instanceof Y.Item) || typeof struct.parent !== 'string') return [];
    const nested = struct.content instanceof Y.ContentType;
    return { ...struct.id, root: struct.parent, key: struct.parentSub, nested };
  });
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
  while (item && at > index) if ((item = item.left)) at -= sizeOf(item);
  for (; item && at + sizeOf(item) <= index; item = item.right) at += sizeOf(item);
  return item?.content instanceof Y.ContentString ? item.content.str.charCodeAt(index - at) : NaN;
}

const sizeOf = (item: Y.Item): number => (item.countable && !item.deleted ? item.length : 0);

/** Where the last change to a text was. It only holds if it is shown every change. */
export interface TextCursor {
  id?: Id;
  index: number;
}

/** The items that a transaction inserted into each text or deleted from it. */
function changedItems(transaction: Y.Transaction): Map<unknown, Set<Y.Item>> {
  let byText = transaction.meta.get(changedItems) as Map<unknown, Set<Y.Item>> | undefined;
  if (byText) return byText;
  transaction.meta.set(changedItems, (byText = new Map()));
  const note = (item: Y.Item): void => {
    if (!(item.parent instanceof Y.Text) || item.parentSub !== null) return;
    byText.set(item.parent, (byText.get(item.parent) ?? new Set<Y.Item>()).add(item));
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
 * The same as `event.delta`, which walks the whole text. This walks out from the change until it
 * meets the cursor or an end, so the cost of a keystroke does not grow with the text.
 */
export function textDelta(event: Y.YTextEvent, cursor: TextCursor = { index: 0 }): Delta<string> {
  const { target: text, transaction } = event;
  const changed = changedItems(transaction).get(text);
  const { id, index } = cursor;
  cursor.id = undefined;
  const overlaps = transaction.doc._transactionCleanups.some(
    (other) => other !== transaction && other.changed.has(text as never),
  );
  if (!changed || overlaps || text._hasFormatting) return event.delta as Delta<string>;

  const oldSize = (item: Y.Item): number =>
    changed.has(item) ? (event.adds(item) ? 0 : item.length) : sizeOf(item);
  let oldLength = text.length;
  let first!: Y.Item;
  for (first of changed) {
    // An embed, or an item that Yjs has already merged with an older one.
    const isPlain =
      first.content instanceof Y.ContentString && (event.adds(first) || event.deletes(first));
    if (!isPlain) return event.delta as Delta<string>;
    oldLength += oldSize(first) - sizeOf(first);
  }
  const indexAtCursor = (item: Y.Item): number => {
    const offset = id?.client === item.id.client ? id.clock - item.id.clock : -1;
    return offset < 0 || offset >= item.length ? NaN : index - (oldSize(item) && offset);
  };

  // `start` is the old index of `first`; `before` and `after` are how far the walk has gone.
  let start = indexAtCursor(first);
  let [left, right, low, high] = [first.left, first.right, first, first];
  let [before, after, lowOffset, unseen] = [0, oldSize(first), 0, changed.size - 1];
  while (unseen > 0 || isNaN(start)) {
    if (left) {
      before += oldSize(left);
      if (isNaN(start)) start = indexAtCursor(left) + before;
      if (changed.has(left)) [low, lowOffset, unseen] = [left, before, unseen - 1];
      left = left.left;
    } else start = before;
    if (right) {
      if (isNaN(start)) start = indexAtCursor(right) - after;
      after += oldSize(right);
      if (changed.has(right)) [high, unseen] = [right, unseen - 1];
      right = right.right;
    } else start = oldLength - after;
  }
  cursor.id = low.id;
  cursor.index = start - lowOffset;

  const delta: Delta<string> = cursor.index ? [{ retain: cursor.index }] : [];
  for (let item = low; item !== high.right; item = item.right!) {
    const last = delta.at(-1);
    const size = oldSize(item);
    if (size) {
      const kind = item.deleted ? 'delete' : 'retain';
      if (last?.[kind]) last[kind] += size;
      else delta.push({ [kind]: size });
    } else if (!item.deleted) {
      const { str } = item.content as Y.ContentString;
      if (last?.insert) last.insert += str;
      else delta.push({ insert: str });
    }
  }
  if (delta.at(-1)?.retain) delta.pop();
  return delta;
}
