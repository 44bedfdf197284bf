import { hasArrived, hasPending, hasPendingItems, homeOf, readUpdate } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { Model } from '../content/model.js';
import { isAhead } from '../sync/updates.js';
import { nameOf } from '../folder.js';
import type { Context } from './context.js';

const REMEMBERED = 64;

/**
 * Whether an update has seen a save that the document never made. Its store was lost, or has come
 * from a backup: the lineage is the same, but the edits are stale, or came in again from the file.
 */
function hasLostSave(doc: Y.Doc, update: Uint8Array): boolean {
  return readUpdate(update).writes.some((write) => {
    if (hasArrived(doc, write)) return false;
    // Every load writes a first hash, so that shows a save only if it has been replaced.
    if (write.root === 'state') return write.key === 'hash' && write.kind === 'deleted';
    if (!write.after || !hasArrived(doc, write.after)) return false;
    const { parent, key } = homeOf(doc, write.after);
    return key === 'hash' && parent === doc.share.get('state');
  });
}

/** Tells which stored updates a client has, from its state vector and its answer to ours. */
function seenBy(vector: Uint8Array, answer: Uint8Array): (update: Uint8Array) => boolean {
  const clocks = Y.decodeStateVector(vector);
  const deletedThere = readUpdate(answer).deleted;
  return (update) => {
    const { writes, deleted } = readUpdate(update);
    return (
      writes.every(({ client, clock, length }) => clock + length <= (clocks.get(client) ?? 0)) &&
      [...deleted].every((range) => deletedThere.has(range))
    );
  };
}

export function isForeign(document: Model, update: Uint8Array): boolean {
  return document.isForeignUpdate(update) || hasLostSave(document.ydoc, update);
}

/** Keeps the content of clients from another history as versions. */
export class ForeignVersions {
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
        const isSharedLoad = i === 0 && hasOurLoad;
        const isNeeded = hasPendingItems(doc) || isSharedLoad || isShared(step.update);
        if (!isNeeded) break;
        Y.applyUpdate(doc, step.update);
      }
    }
    return this.#store(doc, 'Content of a client from a lost history', author);
  }

  /** For a client that has missed a migration. Nothing is kept unless it has edits of its own. */
  async keepOutdated(
    update: Uint8Array,
    author: string | undefined,
    vector: Uint8Array,
  ): Promise<number | undefined> {
    const steps = await this.context.folder.store.history(nameOf(this.context.key)).replay();
    const isShared = seenBy(vector, update);
    const doc = new Y.Doc();
    while (steps.length && isShared(steps[0].update)) Y.applyUpdate(doc, steps.shift()!.update);
    let hasEdits = false;
    doc.on('afterTransaction', ({ changed }: Y.Transaction) => {
      hasEdits ||= [...changed.keys()].some((type) => type !== doc.share.get('state'));
    });
    Y.applyUpdate(doc, update);
    // Old updates have been joined, so the client may have only a part of the next.
    while (steps.length && hasPendingItems(doc)) Y.applyUpdate(doc, steps.shift()!.update);
    if (!hasEdits && !hasPending(doc)) return undefined;
    return this.#store(doc, 'Content of a client of an earlier version', author);
  }

  async #store(doc: Y.Doc, label: string, author: string | undefined): Promise<number> {
    const history = this.context.folder.store.history(nameOf(this.context.key));
    const id = await history.keep({ update: Y.encodeStateAsUpdate(doc) }, { label, author });
    // A client that reconnects in a loop while somebody types must not leave a version each time.
    const vector = Y.encodeStateVector(doc);
    const outgrown = this.#kept.filter(
      (old) => !isAhead(old.vector, doc) && Buffer.compare(old.vector, vector) !== 0,
    );
    this.#kept = this.#kept.filter((old) => old.id !== id && !outgrown.includes(old));
    this.#kept = [...this.#kept.slice(-REMEMBERED), { id, vector }];
    for (const old of outgrown) await history.discard(old.id).catch(() => {});
    return id;
  }
}
