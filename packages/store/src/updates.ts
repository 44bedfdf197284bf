import * as Y from 'yjs';
import type { StoredRecord } from './backend.js';
import { storeError } from './error.js';
import { ofKind } from './records.js';

/** The payloads that build a document: the checkpoint first. */
export function contentOf(records: StoredRecord[]): Uint8Array[] {
  return [...ofKind(records, 'checkpoint'), ...ofKind(records, 'update')].map(({ data }) => data);
}

/** Applies updates in one transaction, so that observers see only the outcome. */
export function applyAll(doc: Y.Doc, updates: Uint8Array[], origin: unknown = null): Y.Doc {
  const apply = (): void => {
    for (const update of updates) {
      try {
        Y.applyUpdate(doc, update);
      } catch (error) {
        throw storeError(error, 'A stored update does not apply', 'damaged');
      }
    }
  };
  Y.transact(doc, apply, origin, false);
  return doc;
}

/** What `edit` does to a document, as one update, or undefined if it does nothing. */
export function capture(doc: Y.Doc, edit: () => void): Uint8Array | undefined {
  const updates: Uint8Array[] = [];
  const listener = (update: Uint8Array): void => {
    updates.push(update);
  };
  doc.on('update', listener);
  try {
    edit();
  } finally {
    doc.off('update', listener);
  }
  return updates.length ? Y.mergeUpdates(updates) : undefined;
}
