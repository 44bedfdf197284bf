import { IdSet, type Id } from '../ids.js';
import { lineageOf } from '../lineage.js';
import { entriesOf, idOf } from '../yjs.js';
import type { Context } from './context.js';
import { without } from './ranges.js';
import { flatten } from './snapshot.js';
import type { Copy, Item } from './trail.js';

/**
 * Tells which ids were written together with an item, and not typed into it later. Writers put the
 * item's id after its text, except in a first load, which has a client of its own.
 */
export function firstWriteOf(map: Item, idKey: string): (id: Id) => boolean {
  const { client } = idOf(map);
  const idEntry = entriesOf(map)
    .find(([key]) => key === idKey)?.[1]
    .at(-1);
  // Jupyter's server loads a file as client 0.
  const isLoad = client === 0 || client === lineageOf(map.doc!);
  const end = idEntry?.client === client ? idEntry.clock : 0;
  return (id) => id.client === client && (isLoad || id.clock < end);
}

/**
 * The names that whoever deleted a copy must have seen: those that it had from its start. If another
 * copy beats it, the person may have deleted that one, and never have seen this.
 */
export function namesAtStart({ host, ledger }: Context, { trail, item }: Copy): IdSet {
  const { names } = ledger;
  const isFirst = firstWriteOf(item.type as Item, host.idKey);
  const first = flatten(item.runs).filter(({ at }) => names.isCopied(at) || isFirst(at!));
  const { lastMove } = trail;
  const unknown = lastMove ? without(first, names.expand(lastMove.seen)) : [];
  return new IdSet().addAll(without(first, new IdSet().addAll(unknown)));
}
