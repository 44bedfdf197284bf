// Positions in a tree's texts that hold through moves. They go by name, which every copy keeps.
import * as Y from 'yjs';
import type { Id } from '../../ids.js';
import { hasArrived, homeOf, idOf, isGone, type SharedType } from '../../yjs.js';
import { rangeAt } from '../ranges.js';
import type { TreeContext } from './context.js';
import { neighboursOf } from './elements.js';

const toID = ({ client, clock }: Id): Y.ID => Y.createID(client, clock);

export function namePosition(
  { ledger, directory }: TreeContext,
  { type, tname, item, assoc }: Y.RelativePosition,
): Y.RelativePosition {
  const identity = type && toID(directory.identityOf(type));
  return new Y.RelativePosition(identity, tname, item && toID(ledger.names.get(item)), assoc);
}

/** The id that has a name in a current text. One that is shown goes before a tombstone. */
function currentId({ directory }: TreeContext, name: Id): Id | undefined {
  let found: Id | undefined;
  directory.forEachCopy(rangeAt(name), (span, parent) => {
    if (!isGone(parent) && (!found || !span.deleted)) found = span;
  });
  return found;
}

/** `latest` leads from a deleted character to the one that undo wrote for it. */
export function resolvePosition(
  context: TreeContext,
  position: Y.RelativePosition,
  latest: (name: Id) => Id,
): Y.AbsolutePosition | null {
  const { doc } = context.ledger;
  const resolve = (
    type: SharedType | undefined,
    id: Id | null,
    assoc: number,
  ): Y.AbsolutePosition | null => {
    if (!id && !type) return null;
    const owner = type ? toID(idOf(type)) : null;
    const current = new Y.RelativePosition(owner, null, id && toID(id), assoc);
    return Y.createAbsolutePositionFromRelativePosition(current, doc);
  };
  const { type, item, assoc } = namePosition(context, position);
  const id = item && currentId(context, latest(item));
  if (id) return resolve(undefined, id, assoc);
  if (!item && !type) return Y.createAbsolutePositionFromRelativePosition(position, doc);
  const text = type ? context.directory.typeOf(type) : undefined;
  if (!item) return resolve(text, null, assoc);
  // The character was deleted before a move. Its neighbours are known while the old copy's skeleton is kept.
  if (!text || !hasArrived(doc, item) || !homeOf(doc, item).parent) return null;
  for (const name of neighboursOf(context, item)) {
    const neighbour = name && currentId(context, name);
    if (neighbour !== undefined) return resolve(text, neighbour, -1);
  }
  return null;
}
