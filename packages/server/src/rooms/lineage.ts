import * as Y from 'yjs';
import { hasPending, isAhead } from '../sync/updates.js';
import { nameOf } from '../folder.js';
import type { Context, Model } from './context.js';

const REMEMBERED = 64;

/**
 * Whether an update has seen a save that the document never made. Its store was lost, or has come
 * from a backup: the lineage is the same, but the edits are stale, or came in again from the file.
 */
function hasLostSave(doc: Y.Doc, update: Uint8Array): boolean {
  const isKnown = ({ client, clock }: Y.ID): boolean => clock < Y.getState(doc.store, client);
  return Y.decodeUpdate(update).structs.some((struct) => {
    if (!(struct instanceof Y.Item) || isKnown(struct.id)) return false;
    // Every load writes a first hash, so that shows a save only if it has been replaced.
    if ((struct.parent as unknown) === 'state')
      return struct.parentSub === 'hash' && struct.content instanceof Y.ContentDeleted;
    if (!struct.origin || !isKnown(struct.origin)) return false;
    const replaced = Y.getItem(doc.store, struct.origin);
    return replaced.parentSub === 'hash' && replaced.parent === doc.share.get('state');
  });
}

/** Tells which stored updates a client has, from its state vector and its answer to ours. */
function seenBy(vector: Uint8Array, answer: Uint8Array): (update: Uint8Array) => boolean {
  const [clocks, deleted] = [Y.decodeStateVector(vector), Y.decodeUpdate(answer).ds];
  return (update) => {
    const { structs, ds } = Y.decodeUpdate(update);
    return (
      structs.every(({ id, length }) => id.clock + length <= (clocks.get(id.client) ?? 0)) &&
      [...ds.clients].every(([client, ranges]) =>
        ranges.every(({ clock }) => Y.isDeleted(deleted, Y.createID(client, clock))),
      )
    );
  };
}

export function isForeign(document: Model, update: Uint8Array): boolean {
  return document.isForeignUpdate(update) || hasLostSave(document.ydoc, update);
}

/** Keeps the content of clients from another history as versions. */
export class Strangers {
  #kept: { id: number; vector: Uint8Array }[] = [];

  constructor(private readonly context: Context) {}

  async keep(update: Uint8Array, author?: string, clientVector?: Uint8Array): Promise<number> {
    const history = this.context.folder.store.history(nameOf(this.context.key));
    const doc = new Y.Doc();
    Y.applyUpdate(doc, update);
    // The client has left out what we both have.
    if (hasPending(doc)) {
      const isShared = clientVector ? seenBy(clientVector, update) : (): boolean => false;
      const hasOurLoad = !this.context.document.isForeignUpdate(update);
      for (const [i, step] of (await history.replay()).entries()) {
        if (!(doc.store.pendingStructs || (!i && hasOurLoad) || isShared(step.update))) break;
        Y.applyUpdate(doc, step.update);
      }
    }
    const label = 'Content of a client from a lost history';
    const id = await history.keep({ update: Y.encodeStateAsUpdate(doc) }, { label, author });
    // A client that reconnects in a loop while somebody types must not leave a version each time.
    const vector = Y.encodeStateVector(doc);
    const outgrown = this.#kept.filter(
      (old) => !isAhead(old.vector, doc) && Buffer.compare(old.vector, vector),
    );
    this.#kept = this.#kept.filter((old) => old.id !== id && !outgrown.includes(old));
    this.#kept = [...this.#kept.slice(-REMEMBERED), { id, vector }];
    for (const old of outgrown) await history.discard(old.id).catch(() => {});
    return id;
  }
}
