import type * as Y from 'yjs';
import { hash } from './lineage.js';
import { hasArrived } from './yjs.js';

const derived = new WeakMap<Y.Doc, Set<number>>();

/**
 * Writes, inside an open transaction, under a client id that follows from `seed`. Replicas that
 * do so at once make the same items, so neither displaces the other's. The seed must determine
 * those items, their neighbours included.
 */
export function writeOnce<T>(doc: Y.Doc, seed: unknown, write: () => T): T {
  const { clientID } = doc;
  const client = hash(new TextEncoder().encode(JSON.stringify(seed)));
  if (!client || hasArrived(doc, { client, clock: 0 })) return write();
  derived.set(doc, (derived.get(doc) ?? new Set<number>()).add(client));
  doc.clientID = client;
  try {
    return write();
  } finally {
    doc.clientID = clientID;
  }
}

/** Whether this replica wrote a client's items. */
export const isOwnClient = (doc: Y.Doc, client: number): boolean =>
  client === doc.clientID || !!derived.get(doc)?.has(client);
