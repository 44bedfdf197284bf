// Reads and writes single elements of arrays, and values of maps, with all that they hold.
import * as Y from 'yjs';
import { IdSet, type Id, type IdRange } from '../../ids.js';
import {
  homeOf,
  idAfter,
  idOf,
  itemAt,
  lastIdIn,
  nextId,
  valueOf,
  type SharedList,
  type SharedType,
} from '../../yjs.js';
import { rangeAt, without } from '../ranges.js';
import { kindOf, Reader, type Aftermath } from '../read.js';
import type { Draft } from '../records.js';
import { isVisible, textOf, type Run } from '../runs.js';
import { flatten, innerOf, Snapshot, writeRun } from '../snapshot.js';
import type { TreeContext } from './context.js';
import { isRoot, type Handle } from './directory.js';
import { isSkeleton } from './remains.js';

/** An element or a map's value as it was read. */
export interface Element {
  run: Run;
  /** The id of the copy that was read. */
  id: Id;
  /** The array or map that it was in. */
  parent: Handle;
  /** The names that had been deleted from it, or from its earlier copies. */
  omitted: IdRange[];
}

/** A deleted one needs its `aftermath`. */
export function readElement(context: TreeContext, id: Id, aftermath?: Aftermath): Element {
  const { ledger, directory } = context;
  const { doc, names } = ledger;
  const { parent, key } = homeOf(doc, id);
  const reader = new Reader(ledger, aftermath);
  const content = valueOf(doc, id);
  const value = kindOf(content) ? reader.read(content as SharedType) : content;
  const run: Run = {
    ...rangeAt(names.get(id)),
    at: id,
    key: key ?? undefined,
    visible: true,
    value,
  };
  const visible = flatten([run]);
  const records = new Set(
    visible.flatMap(({ at }) => [directory.placementOf(at!), names.recordOf(at!)]),
  );
  const held = new IdSet().addAll([...reader.held].flatMap((range) => names.parts(range)));
  for (const record of records) held.addAll(record?.omitted ?? []);
  const omitted = without(held, new IdSet().addAll(visible));
  return { run, id, parent: directory.handleOf(parent as SharedType), omitted };
}

/** How an element is placed. */
export interface Placing {
  /** It only gets another value, so a move at the same time keeps its say about the place. */
  edition?: number;
  /** It is a repair, which replicas may make at once, and which is never taken back. */
  isRepair?: boolean;
}

/**
 * Writes an element into an array, or under its key into a map, as the one copy that is to stay.
 * Returns its id. Needs an open transaction.
 */
export function placeElement(
  { ledger, directory }: TreeContext,
  { run, id, parent, omitted }: Element,
  target: SharedType,
  after: Id | null,
  { edition, isRepair }: Placing = {},
): Id {
  const origin = directory.identityOf(run);
  const rank = directory.bestPlacement(origin)?.rank ?? 0;
  const draft: Draft = {
    kind: 'placed',
    copy: id,
    origin,
    rank: edition ? (directory.placementOf(run)?.rank ?? 0) : rank + 1,
    edition: edition ?? directory.placementOf(run)?.edition,
    names: flatten([run]).slice(1),
    omitted,
    ids: isRepair ? [] : [rangeAt(run)],
    from: isRoot(parent) ? [] : [rangeAt(parent)],
  };
  let placed!: Id;
  const write = (): void => {
    placed = nextId(ledger.doc);
    writeRun(target, after, target instanceof Y.Map ? run : { ...run, key: undefined });
  };
  if (isRepair) {
    const root = [...ledger.doc.share].find(([, type]) => type === (target as object))?.[0];
    const places = [
      root ?? idOf(target),
      after,
      idAfter(target as SharedList, after),
      toPlain(run),
    ];
    ledger.writeOnce(draft, places, write);
  } else {
    ledger.write(draft);
    write();
  }
  return placed;
}

/**
 * A copy of a run without the elements in it that were removed for themselves, and that a repair would
 * remove again. Those are added to `removed`, the outer ones first.
 */
export function withoutRemoved(
  context: TreeContext,
  element: Element,
  removed: Element[] = [],
): Element {
  const { directory, erasures } = context;
  const { run } = element;
  const type = innerOf(run);
  if (!type || type.kind === 'text') return element;
  const parent = directory.identityOf(run);
  const runs = type.runs.filter(isVisible).flatMap((inner) => {
    const nested: Element[] = [];
    const rest = withoutRemoved(context, { ...element, run: inner, parent }, nested);
    const isRemoved = erasures.names.has(inner) && (type.kind === 'array' || !!innerOf(inner));
    if (isRemoved && innerOf(inner) && !isSkeleton(inner)) removed.push(rest);
    for (const other of nested) removed.push(other);
    return isRemoved || (type.kind === 'array' && isSkeleton(inner)) ? [] : [rest.run];
  });
  return { ...element, run: { ...run, value: new Snapshot(type.kind, runs) } };
}

/** The array or map that an element was in, if a record can lead to it. */
export function parentIn({ ledger }: TreeContext, from: Id[], copy: Id): Handle | undefined {
  if (from.length) return from[0];
  const parent = homeOf(ledger.doc, copy).parent as SharedType | undefined;
  return parent && !parent.parent ? parent : undefined;
}

/** The id after which something goes into a list: that of the first of `names` which is there, or else the last. */
export function placeIn(
  { directory }: TreeContext,
  list: SharedList,
  names: (Id | null)[],
): Id | null {
  for (const name of names) {
    if (!name) return null;
    let place: Id | undefined;
    directory.forEachCopy(rangeAt(name), ({ client, clock }, parent) => {
      if (parent === list) place = { client, clock };
    });
    if (place) return place;
  }
  return lastIdIn(list);
}

/** The names on the left of an id, the nearest first. They end with null if the list begins there. */
export function neighboursOf({ ledger }: TreeContext, id: Id): (Id | null)[] {
  const names: (Id | null)[] = [];
  let item = itemAt(ledger.doc, id);
  if (item.id.clock < id.clock)
    names.push(ledger.names.get({ client: id.client, clock: id.clock - 1 }));
  for (let shown = 0; shown < 3 && names.length < 16;) {
    if (!item.left) return [...names, null];
    item = item.left;
    const { client, clock } = item.id;
    names.push(ledger.names.get({ client, clock: clock + item.length - 1 }));
    if (!item.deleted) shown++;
  }
  return names;
}

/** What a run holds, as JSON. */
export function toPlain(run: Run): unknown {
  const inner = innerOf(run);
  if (!inner) return run.value;
  const runs = inner.runs.filter(isVisible);
  if (inner.kind === 'text') return textOf(runs);
  if (inner.kind === 'array') return runs.map(toPlain);
  return Object.fromEntries(runs.map((entry) => [entry.key, toPlain(entry)]));
}
