import * as Y from 'yjs';
import { dropPending, isAhead } from '../sync/updates.js';
import { nameOf } from '../folder.js';
import type { Context, Model } from './context.js';

const REMEMBERED = 64;

/**
 * Whether an update has seen a save that the document never made. Its store was lost, and the file
 * has gone back to its first content: the lineage is the same, but the edits are stale.
 */
function hasLostSave(doc: Y.Doc, update: Uint8Array): boolean {
  return Y.decodeUpdate(update).structs.some(
    (struct) =>
      struct instanceof Y.Item &&
      (struct.parent as unknown) === 'state' &&
      struct.parentSub === 'hash' &&
      struct.content instanceof Y.ContentDeleted &&
      struct.id.clock >= Y.getState(doc.store, struct.id.client),
  );
}

export function isForeign(document: Model, update: Uint8Array): boolean {
  return document.isForeignUpdate(update) || hasLostSave(document.ydoc, update);
}

/** Keeps the content of clients from another history as versions. */
export class Strangers {
  #kept: { id: number; vector: Uint8Array }[] = [];

  constructor(private readonly context: Context) {}

  async keep(update: Uint8Array, author?: string): Promise<number> {
    const history = this.context.folder.store.history(nameOf(this.context.key));
    const doc = new Y.Doc();
    Y.applyUpdate(doc, update);
    // The client has left out what we both have.
    if (dropPending(doc)) {
      Y.applyUpdate(doc, (await history.replay())[0].update);
      Y.applyUpdate(doc, update);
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
