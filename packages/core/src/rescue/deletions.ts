import * as Y from 'yjs';
import { IdSet, type IdRange } from '../ids.js';
import {
  currentEntry,
  deletedBy,
  forEachSpan,
  hasArrived,
  homeOf,
  idOf,
  isGone,
  keyInParent,
  type SharedType,
  type Span,
} from '../yjs.js';
import { SENT, type Batch, type Sent } from './batch.js';
import { REPAIR, type Context } from './context.js';
import { lastOf, rangeAt, without } from './ranges.js';
import { Reader } from './read.js';
import { idsOf } from './runs.js';
import { Snapshot } from './snapshot.js';
import type { Item } from './trail.js';

/** The item of a list that a type is part of. */
export function itemAround(array: Y.Array<unknown>, type: SharedType): Item | undefined {
  let inner: SharedType | null = type;
  while (inner && inner.parent !== array) inner = inner.parent as SharedType | null;
  return inner instanceof Y.Map ? inner : undefined;
}

/**
 * Looks through what a transaction deleted. In a current copy that is a person's deletion, or a
 * repair. In a skeleton it is a late edit, which Yjs deletes as it arrives.
 */
export function readDeletions(list: Context, batch: Batch, transaction: Y.Transaction): void {
  const { ledger, erasures, skeletons, known } = list;
  const { local, meta, origin } = transaction;
  const sent = meta.get(SENT) as Sent[] | undefined;
  if (!list.trails.length && !skeletons.maps.size) return;
  const isOwn = local && origin !== REPAIR;
  const edited = new Set<Item>();
  const late: IdRange[] = [];
  const search = (deleted: IdSet, isNew: boolean): void => {
    const visit = (span: Span, parent: SharedType): void => {
      const map = itemAround(list.array, parent);
      if (!map) return;
      if (isGone(map)) {
        if (!skeletons.maps.has(map) || deleted.has(idOf(map))) return;
        edited.add(map);
        if (isNew && !local && !batch.deleterOf(idOf(map))) late.push(span);
      } else if (isNew && ledger.dropped.has(span)) {
        if (parent.parent !== map) return;
        if (parent instanceof Y.Array) noteDropped(list, batch, span, parent);
        else if (parent instanceof Y.Text && !local) noteDouble(list, span, parent);
      } else if (isNew) {
        noteErased(list, span, parent.parent === map, isOwn);
        if (!local && parent instanceof Y.Map) noteDisplaced(list, span, parent);
      }
    };
    for (const range of deleted)
      if (hasArrived(ledger.doc, range)) forEachSpan(ledger.doc, range, visit);
  };
  const deleted = deletedBy(transaction);
  search(deleted, true);
  // A late deletion changes nothing in Yjs, so only a server can know of it.
  if (sent && skeletons.maps.size) for (const update of sent) search(update.deleted, false);
  if (local) erasures.names.addAll(batch.tombstones.filter(({ at }) => deleted.has(at!)));
  const erased = new IdSet();
  for (const map of edited) {
    if (known.of(map).map === map) continue;
    const item = new Reader(ledger, batch.aftermathOf(idOf(map))).read(map);
    if (sent) erasures.addTombstones(item);
    erased.addAll(item.characters.filter(({ gone }) => gone === 'deleted').map(idsOf));
    list.compareLater(known.of(map), item);
  }
  if (late.length) skeletons.passOn(transaction, without(late, erased));
}

/** Someone may have written in an element before it turned out to be a double. */
function noteDropped(list: Context, batch: Batch, span: Span, array: Y.Array<unknown>): void {
  const { ledger, known } = list;
  const element = span.content?.[0];
  if (!(element instanceof Y.AbstractType) || !batch.deleterOf(span)) return;
  const value = new Reader(ledger, batch.aftermathOf(span)).read(element as SharedType);
  const runs = [{ ...rangeAt(ledger.names.get(span)), visible: true, value }];
  list.compareLater(known.of(array.parent as Item), inEntry(array, new Snapshot('array', runs)));
}

function noteDouble(list: Context, span: Span, text: Y.Text): void {
  if (typeof span.content !== 'string') return;
  const runs = [{ ...rangeAt(span, span.length), visible: true, value: span.content }];
  list.checkDouble(list.known.of(text.parent as Item), inEntry(text, new Snapshot('text', runs)));
}

/** An item that has only one entry, under the key of one of its shared types. */
function inEntry(type: SharedType, value: Snapshot): Snapshot {
  const entry = { ...rangeAt(idOf(type)), key: keyInParent(type)!, visible: false, value };
  return new Snapshot('map', [entry]);
}

function noteErased(
  { ledger, erasures }: Context,
  span: Span,
  isInText: boolean,
  isOwn: boolean,
): void {
  const value = isInText && typeof span.content === 'string' ? span.content : undefined;
  for (const run of ledger.names.rename([
    { ...rangeAt(span, span.length), visible: false, value },
  ])) {
    if (isOwn) erasures.names.add(run);
    if (value) erasures.remember(run);
  }
}

function noteDisplaced({ ledger, erasures, displaced }: Context, span: Span, map: Item): void {
  const key = homeOf(ledger.doc, span).key!;
  const current = currentEntry(map, key)!;
  const value = span.content?.at(-1);
  const [name, currentName] = [span, current].map((entry) => ledger.names.get(lastOf(entry)));
  const isOutdated = currentName.tag?.kind === 'replay' && erasures.names.has(currentName);
  if (!isOutdated || current.deleted || erasures.names.has(name) || value === undefined) return;
  if (!(value instanceof Y.AbstractType)) displaced.push([map, key, value]);
}
