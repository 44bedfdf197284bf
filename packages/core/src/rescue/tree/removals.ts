// Reads what a transaction has deleted, while Yjs still has it.
import * as Y from 'yjs';
import { IdSet, type Id, type IdRange } from '../../ids.js';
import { lineageOf } from '../../lineage.js';
import {
  deletedBy,
  forEachSpan,
  hasArrived,
  homeOf,
  idOf,
  isGone,
  predates,
  writesOf,
  writtenAfter,
  type SharedType,
  type Span,
} from '../../yjs.js';
import { isSameId } from '../ranges.js';
import type { Run } from '../runs.js';
import { innerOf } from '../snapshot.js';
import type { TreeContext } from './context.js';
import type { Element } from './elements.js';

/** Characters, elements or a value that were deleted for themselves, and not along with their type. */
export interface Removal {
  span: Span;
  parent: SharedType;
  /** For a type that this replica has deleted, what it held. */
  element?: Element;
}

/** A move, or a plain element's change of value, that this replica has made. */
export interface Move {
  /** As it was before. */
  element: Element;
  neighbours: (Id | null)[];
  /** If it got another value, which one that was. */
  edition?: number;
}

/** What a local transaction has done besides inserting and deleting. */
export class Log {
  readonly moves: Move[] = [];
  /** The ids that the moves have deleted, and those that they have written. */
  readonly carried = new IdSet();
  readonly written = new IdSet();
  removals: Removal[] = [];

  static of({ meta }: Y.Transaction): Log {
    if (!meta.has(Log)) meta.set(Log, new Log());
    return meta.get(Log) as Log;
  }

  /** Whether a type is in the document, if only as a copy that a move has written. */
  keeps(type: SharedType): boolean {
    return !isGone(type) || this.carried.has(idOf(type));
  }
}

export function rootOf(type: SharedType): SharedType {
  let root = type;
  while (root.parent) root = root.parent as SharedType;
  return root;
}

/** Sorts a transaction's deletions into removals, and late edits with the skeletons that they are in. */
export function readRemovals(
  { host, ledger }: TreeContext,
  transaction: Y.Transaction,
  isSkeleton: (type: SharedType) => boolean,
): { removals: Removal[]; late: Map<SharedType, IdRange[]> } {
  const { doc } = transaction;
  const log = Log.of(transaction);
  const removals: Removal[] = [];
  const late = new Map<SharedType, IdRange[]>();
  const visit = (span: Span, parent: SharedType): void => {
    if (!host.owns(rootOf(parent))) return;
    // A dropped element is read by itself, also where what held it has been dropped too.
    if (log.keeps(parent) || (parent instanceof Y.Array && ledger.dropped.has(span))) {
      removals.push({ span, parent });
      return;
    }
    if (predates(span, transaction) || !span.content) return;
    let skeleton: SharedType | null = parent;
    while (skeleton && !isSkeleton(skeleton)) skeleton = skeleton.parent as SharedType | null;
    if (!skeleton) return;
    if (!late.has(skeleton)) late.set(skeleton, []);
    late.get(skeleton)!.push(span);
  };
  for (const deleted of deletedBy(transaction)) {
    for (const range of log.carried.gaps(deleted)) {
      if (hasArrived(doc, range)) forEachSpan(doc, range, visit);
    }
  }
  return { removals, late };
}

/** The value that has displaced a map's value, if the writer of neither knew of the other. */
export function displacerOf({ span, parent }: Removal): Span | undefined {
  if (!(parent instanceof Y.Map)) return undefined;
  const doc = parent.doc!;
  const writes = writesOf(parent, homeOf(doc, span).key!);
  const later = writes.slice(
    0,
    writes.findIndex((write) => isSameId(write, span)),
  );
  const saw = (write: Span): boolean => {
    const replaced = writtenAfter(doc, write);
    return !!replaced && isSameId(replaced, span);
  };
  return later.length && !later[0].deleted && !later.some(saw) ? later[0] : undefined;
}

/**
 * The names that whoever deleted a type must have seen: what was loaded or copied with it, and the
 * first values that its own writer gave it. Its writer's text may be later typing.
 */
export function namesAtStart({ ledger, directory }: TreeContext, top: Run): IdSet {
  const { doc, names } = ledger;
  // Jupyter's server loads a file as client 0.
  const loaders = [0, lineageOf(doc)];
  const first = new IdSet();
  const visit = (run: Run): void => {
    const type = innerOf(run);
    for (const inner of type?.runs ?? []) {
      const at = inner.at!;
      // What was moved in may have come after the deletion.
      if (!inner.visible || (directory.placementOf(at) && !names.isCopied(at))) continue;
      const isFirstValue = type!.kind === 'map' ? !writtenAfter(doc, at) : type!.kind === 'array';
      const isOwn = at.client === top.at!.client && isFirstValue && !names.recordOf(at);
      if (isOwn || loaders.includes(at.client) || names.isCopied(at)) first.add(inner);
      visit(inner);
    }
  };
  visit(top);
  return first;
}
