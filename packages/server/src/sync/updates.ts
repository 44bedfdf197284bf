import * as Y from 'yjs';

/** Deeper values could be read, and then overflow the stack when they are written. */
const MAX_DEPTH = 1000;

/**
 * Throws unless Yjs can apply all of an update, since it cannot take back a part. Returns whether
 * it is a plain edit: by one client, and with no first write to a root.
 */
export function checkUpdate(update: Uint8Array): boolean {
  const { structs, ds } = Y.decodeUpdate(update);
  const clients = new Set<number>();
  let isFirstWrite = false;
  let previous: (typeof structs)[number] | undefined;
  for (const struct of structs) {
    const { client, clock } = struct.id;
    checkRange(client, clock, struct.length);
    const isInOrder =
      previous?.id.client === client
        ? previous.id.clock + previous.length === clock
        : !clients.has(client);
    if (!isInOrder) throw new RangeError(`The items of client ${client} are out of order`);
    clients.add(client);
    previous = struct;
    if (!(struct instanceof Y.Item)) continue;
    isFirstWrite ||= typeof struct.parent === 'string';
    if (!(struct.content instanceof Y.ContentString)) checkContent(struct.content);
    for (const id of [struct.origin, struct.rightOrigin, struct.parent]) {
      if (id instanceof Y.ID && id.client === client && !(id.clock < clock))
        throw new RangeError(`Item ${client}:${clock} depends on a later one`);
    }
  }
  for (const [client, ranges] of ds.clients)
    for (const { clock, len } of ranges) checkRange(client, clock, len);
  return clients.size <= 1 && !isFirstWrite;
}

function checkContent(content: Y.Item['content']): void {
  if (content instanceof Y.ContentAny || content instanceof Y.ContentJSON) checkDepth(content.arr);
  else if (content instanceof Y.ContentEmbed) checkDepth(content.embed);
  else if (content instanceof Y.ContentFormat) checkDepth(content.value);
  else if (content instanceof Y.ContentDoc) checkDepth(content.opts);
}

function checkDepth(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (depth > MAX_DEPTH) throw new RangeError(`A value is nested over ${MAX_DEPTH} deep`);
  for (const inner of Object.values(value)) checkDepth(inner, depth + 1);
}

function checkRange(client: number, clock: number, length: number): void {
  if (length < 1 || !Number.isSafeInteger(client) || !Number.isSafeInteger(clock + length))
    throw new RangeError(`The range at ${client}:${clock} is empty or too long`);
}

/**
 * Forgets what Yjs holds back for lack of an earlier update, and returns whether there was any.
 * It would go out in every sync without having been stored.
 */
export function dropPending(doc: Y.Doc): boolean {
  if (!hasPending(doc)) return false;
  doc.store.pendingStructs = doc.store.pendingDs = null;
  return true;
}

export function hasPending({ store }: Y.Doc): boolean {
  return !!(store.pendingStructs || store.pendingDs);
}

/** Whether a state vector has anything that the document lacks. */
export function isAhead(vector: Uint8Array, doc: Y.Doc): boolean {
  return [...Y.decodeStateVector(vector)].some(
    ([client, clock]) => clock > Y.getState(doc.store, client),
  );
}

/** Merges in rounds: Yjs takes quadratic time over a long list. */
export function mergeAll(updates: Uint8Array[]): Uint8Array {
  if (updates.length <= 16) return Y.mergeUpdates(updates);
  const half = updates.length >> 1;
  return Y.mergeUpdates([mergeAll(updates.slice(0, half)), mergeAll(updates.slice(half))]);
}
