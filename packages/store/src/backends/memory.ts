import type { Backend, Change, Reading } from '../backend.js';
import { applyChange, MAX_HISTORY_BYTES, newRevision, select } from '../records.js';

/** Keeps documents for as long as the returned object lives. Several stores may share it. */
export function memoryBackend(): Backend {
  const documents = new Map<string, Reading>();

  function commit(change: Change): number | 'stale' {
    const old = documents.get(change.name);
    if (change.expect !== undefined && change.expect !== old?.revision) return 'stale';
    const last = (old?.last ?? 0) + change.add.length;
    documents.set(change.name, {
      records: applyChange(old?.records ?? [], old?.last ?? 0, change),
      revision: old && change.expect === undefined ? old.revision : newRevision(),
      last,
    });
    return last;
  }

  return {
    maxHistoryBytes: MAX_HISTORY_BYTES,
    list: async () => [...documents.keys()],
    last: async (name) => documents.get(name)?.last ?? 0,
    read: async (name, query) => {
      const found = documents.get(name);
      if (!found) return undefined;
      const records = select(found.records, query);
      return { ...found, records: records.map((r) => ({ ...r, data: new Uint8Array(r.data) })) };
    },
    commit: async (changes) => changes.map(commit),
    remove: async (name) => {
      documents.delete(name);
    },
    damage: async () => [],
    close: async () => {},
  };
}
