import { hasArrived, type Decoded, type IdRange, type Write } from '@ydocs/core/internal';
import * as Y from 'yjs';

/** Deeper values could be read, and then overflow the stack when they are written. */
const MAX_DEPTH = 1000;

/**
 * Throws unless Yjs can apply all of an update, since it cannot take back a part. Returns whether
 * it is a plain edit: by one client, and with no first write to a root.
 */
export function checkUpdate({ writes, deleted }: Decoded): boolean {
  const clients = new Set<number>();
  let previous: Write | undefined;
  for (const write of writes) {
    const { client, clock } = write;
    checkRange(write);
    const isInOrder =
      previous?.client === client
        ? previous.clock + previous.length === clock
        : !clients.has(client);
    if (!isInOrder) throw new RangeError(`The items of client ${client} are out of order`);
    clients.add(client);
    previous = write;
    checkDepth(write.json);
    for (const id of [write.after, write.before, write.parent]) {
      if (id?.client === client && !(id.clock < clock))
        throw new RangeError(`Item ${client}:${clock} depends on a later one`);
    }
  }
  for (const range of deleted) checkRange(range);
  return clients.size <= 1 && writes.every(({ root }) => root === undefined);
}

function checkDepth(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (depth > MAX_DEPTH) throw new RangeError(`A value is nested over ${MAX_DEPTH} deep`);
  for (const inner of Object.values(value)) checkDepth(inner, depth + 1);
}

function checkRange({ client, clock, length }: IdRange): void {
  if (length < 1 || !Number.isSafeInteger(client) || !Number.isSafeInteger(clock + length))
    throw new RangeError(`The range at ${client}:${clock} is empty or too long`);
}

/** Whether a state vector has anything that the document lacks. */
export function isAhead(vector: Uint8Array, doc: Y.Doc): boolean {
  return [...Y.decodeStateVector(vector)].some(
    ([client, clock]) => !hasArrived(doc, { client, clock: clock - 1 }),
  );
}
