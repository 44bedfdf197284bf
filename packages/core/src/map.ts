import type { JSONObject } from '@lumino/coreutils';
import { isObject } from '@ydocs/base/internal';
import * as Y from 'yjs';
import type { IMapChange, MapChanges } from './api.js';
import { equalJSON, readJSON } from './json.js';
import { deletedBy, entriesOf, setEntry, transactionOf } from './yjs.js';

/** Writes the keys that differ and deletes the rest, inside an open transaction. */
export function setEntries(map: Y.Map<unknown>, entries: JSONObject): void {
  for (const key of [...map.keys()]) if (!Object.hasOwn(entries, key)) map.delete(key);
  for (const key in entries) {
    if (!equalJSON(map.get(key), entries[key])) setEntry(map, key, entries[key]);
  }
}

/**
 * Has the open transaction's event list these keys, in this order, even if they keep their value.
 * `@jupyter/ydoc` rewrites and so reports them; rewriting would clobber a peer's change.
 */
export function restate(map: Y.Map<unknown>, keys: Iterable<string>): void {
  const { meta } = transactionOf(map.doc!)!;
  meta.set(map, [...((meta.get(map) as string[] | undefined) ?? []), ...keys]);
}

/** The changes to a map's keys, with copies of the old values. */
export function keyChanges({ target, transaction, keys }: Y.YEvent<Y.Map<unknown>>): MapChanges {
  const changes: MapChanges = new Map();
  for (const key of [
    ...((transaction.meta.get(target) as string[] | undefined) ?? []),
    ...keys.keys(),
  ]) {
    const change =
      keys.get(key) ?? (target.has(key) && { action: 'update', oldValue: target.get(key) });
    if (change) changes.set(key, { action: change.action, oldValue: readJSON(change.oldValue) });
  }
  return changes;
}

/** One description for each key whose value is now different. */
export function describeChanges(changes: MapChanges, read: (key: string) => unknown): IMapChange[] {
  return [...changes].flatMap(([key, { action, oldValue }]): IMapChange | [] => {
    if (action === 'delete') return { key, type: 'remove', oldValue };
    const newValue = read(key);
    if (action === 'add') return { key, type: 'add', newValue };
    return equalJSON(oldValue, newValue) ? [] : { key, type: 'change', oldValue, newValue };
  });
}

/** The changes that some deep events made to the map under `key`, or by replacing it. */
export function mapChanges(
  events: Y.YEvent<Y.AbstractType<unknown>>[],
  parent: Y.Map<unknown>,
  key: string,
): MapChanges | undefined {
  const map = parent.get(key);
  for (const event of events as Y.YEvent<Y.Map<unknown>>[]) {
    if (event.target === map) return keyChanges(event);
    const replaced = event.target === parent && event.keys.get(key);
    if (!replaced) continue;
    const changes: MapChanges = new Map();
    const entries = readJSON(map);
    for (const name of isObject(entries) ? Object.keys(entries) : []) {
      changes.set(name, { action: 'add', oldValue: undefined });
    }
    for (const [name, oldValue] of lastEntries(replaced.oldValue, event.transaction)) {
      changes.set(name, {
        action: changes.has(name) ? 'update' : 'delete',
        oldValue: readJSON(oldValue),
      });
    }
    return changes;
  }
  return undefined;
}

/** What a map, shared or plain, held before a transaction deleted it. */
function lastEntries(map: unknown, transaction: Y.Transaction): [string, unknown][] {
  if (!(map instanceof Y.Map)) return isObject(map) ? Object.entries(map) : [];
  return entriesOf(map)
    .filter(([, [last]]) => deletedBy(transaction).has(last))
    .map(([key, [last]]) => [key, last.content?.at(-1)]);
}
