import { isObject } from '@ydocs/base/internal';
import * as Y from 'yjs';
import {
  amendEntry,
  entriesOf,
  hasArrived,
  hasContent,
  readUpdate,
  renumber,
  type Write,
} from './yjs.js';

const ROOT = 'ydocs:lineage';
const KEY = 'origin';

/** 32-bit FNV-1a. */
export function hash(bytes: Uint8Array): number {
  let value = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) value = Math.imul(value ^ bytes[i], 0x01000193);
  return value >>> 0;
}

export function lineageOf(doc: Y.Doc): number | undefined {
  const record = doc.share.has(ROOT) && doc.getMap(ROOT).get(KEY);
  return isObject(record) ? Number(record.id) : undefined;
}

/** Turns a freshly filled scratch document into an update whose client id is its own hash. */
export function sealFirstLoad(scratch: Y.Doc): { id: number; update: Uint8Array } {
  scratch.getMap(ROOT).set(KEY, { version: 1, id: 0 });
  renumber(scratch, 0);
  // Jupyter's server uses 0.
  const id = hash(Y.encodeStateAsUpdate(scratch)) || 1;
  // Not by changing the record, which Yjs freezes in development, nor by a second write.
  amendEntry(scratch.getMap(ROOT), KEY, { version: 1, id });
  renumber(scratch, id);
  return { id, update: Y.encodeStateAsUpdate(scratch) };
}

/** Whether any of the named roots holds content. */
export function holdsContent(doc: Y.Doc, roots: Iterable<string>): boolean {
  return [...roots].some((root) => root !== 'state' && hasContent(doc, root));
}

/** Whether an update brings a first load other than the one that the document has. */
export function isForeign(doc: Y.Doc, update: Uint8Array): boolean {
  const writes = readUpdate(update).writes.filter(
    (write): write is Write & { root: string } =>
      write.root !== undefined && !hasArrived(doc, write),
  );
  const load = writes.find(({ root }) => root === ROOT);
  const roots = writes.filter(({ client }) => client === (load?.client ?? 0));
  // A first load of ours, or of Jupyter's server, into roots that are filled.
  if (
    holdsContent(
      doc,
      roots.map(({ root }) => root),
    )
  )
    return true;
  // Any other program's gives itself away by a nested type that would displace one of the load's.
  const lineage = lineageOf(doc);
  return writes.some(
    ({ root, key, kind }) =>
      kind === 'type' &&
      doc.share.has(root) &&
      entriesOf(doc.share.get(root) as unknown as Y.Map<unknown>).some(
        ([name, values]) => name === key && values.some(({ client }) => client === lineage),
      ),
  );
}
