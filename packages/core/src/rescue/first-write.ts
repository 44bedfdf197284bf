import type * as Y from 'yjs';
import { IdSet, type Id, type IdRange } from '../ids.js';
import { lineageOf } from '../lineage.js';
import { currentEntry, idOf, setEntry, writesOf } from '../yjs.js';
import type { Context } from './context.js';
import type { Names } from './names.js';
import { without } from './ranges.js';
import { flatten } from './snapshot.js';
import type { Copy, Item, Trail } from './trail.js';

const MARK = 'ydocs';

/**
 * Shows peers that a new item's writer records its copies, so that they need not guess. The mark is a
 * deleted key: no reader sees it, and neither a copy nor Yjs's undo repeats it. Needs an open transaction.
 */
export function mark(map: Item): void {
  if (map.has(MARK)) return;
  setEntry(map, MARK, true);
  map.delete(MARK);
}

export const isMarked = (map: Item): boolean => !!currentEntry(map, MARK)?.deleted;

function isServerClient(doc: Y.Doc, client: number): boolean {
  return writesOf(doc.getMap('state'), 'path').some((span) => span.client === client);
}

/**
 * Tells which ids were written together with an item, and not typed into it later. Writers put the
 * item's id after its text, except in a first load, which has a client of its own.
 */
export function firstWriteOf(map: Item, idKey: string): (id: Id) => boolean {
  return firstWriteBy(map.doc!, idOf(map).client, writesOf(map, idKey).at(-1));
}

function firstWriteBy(doc: Y.Doc, client: number, idEntry: Id | undefined): (id: Id) => boolean {
  // Jupyter's server loads a file as client 0.
  const isLoad = client === 0 || client === lineageOf(doc);
  let end = idEntry?.client === client ? idEntry.clock : 0;
  // Python writes the keys in any order. Its server is the client that states the file's path.
  if (!lineageOf(doc) && isServerClient(doc, client)) end = Infinity;
  return (id) => id.client === client && (isLoad || id.clock < end);
}

/** The names that whoever deleted a copy must have seen: those that the item had from its start. */
export function namesAtStart(context: Context, copy: Copy): IdSet {
  const { trail, item } = copy;
  const { names } = context.ledger;
  const isFirst = firstWriteOf(item.type as Item, context.host.idKey);
  const first = flatten(item.runs).filter(({ at }) => names.isCopied(at) || isFirst(at!));
  const unknown = unknownToLastMover(names, trail, first);
  return new IdSet().addAll(without(first, unknown, typedBeforeMove(context, copy)));
}

/**
 * The first release drops a moved copy that has lost just as a person deletes one. The winner may get
 * here only after a reload, and lack any of the typing that the copy took along.
 */
function typedBeforeMove({ host, ledger }: Context, { trail, item }: Copy): IdSet {
  const { doc, names } = ledger;
  if (names.recordOf(idOf(item.type!))?.kind !== 'move') return new IdSet();
  const isFirst = firstWriteBy(doc, trail.origin.client, item.entry(host.idKey));
  const later = item.characters.filter((run) => !isFirst(run));
  const inherited = names.expand(trail.recordsOf('link').flatMap((link) => link.names));
  return new IdSet().addAll(without(later, inherited));
}

/** If another copy beats one, the person may have deleted that, and never have seen what only this had. */
export function unknownToLastMover(
  names: Names,
  { lastMove }: Trail,
  ids: Iterable<IdRange>,
): IdSet {
  return new IdSet().addAll(lastMove ? without(ids, names.expand(lastMove.seen)) : []);
}
