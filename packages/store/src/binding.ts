import { hasPending } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { storeError, type StoreError } from './error.js';
import type { Store } from './store.js';
import { applyAll, capture } from './updates.js';

/** How a live document is stored. */
export interface BindOptions {
  /** Who makes the edits, or how to tell from a transaction's origin. */
  author?: string | ((origin: unknown) => string | undefined);
  /** Hears of a failed append. It is tried again with the next edit and by `flush`. */
  onError?: (error: StoreError) => void;
}

/** Keeps a live document and a stored one equal. */
export interface Binding {
  /** Resolves once every edit so far is durable. */
  flush(): Promise<void>;
  /** Flushes and lets go. If the flush fails it stays bound, so that it can be tried again. */
  close(): Promise<void>;
}

/**
 * Loads a stored document into `doc`, stores what `doc` has beyond it, and keeps doing both. Updates
 * that come from the store have it as their origin.
 */
export async function bindDocument(
  store: Store,
  name: string,
  doc: Y.Doc,
  { author, onError }: BindOptions = {},
): Promise<Binding> {
  const pending = new Set<Promise<void>>();
  const failed: { update: Uint8Array; author?: string }[] = [];
  let failure: StoreError | undefined;
  let isLoaded = false;

  function send(edits: typeof failed): void {
    for (const edit of edits) {
      const write: Promise<void> = store.append(name, edit.update, { author: edit.author }).then(
        () => void pending.delete(write),
        (error: unknown) => {
          pending.delete(write);
          failed.push(edit);
          failure = storeError(error, name);
          onError?.(failure);
        },
      );
      pending.add(write);
    }
  }

  function onUpdate(update: Uint8Array, origin: unknown): void {
    if (origin === store) return;
    send([
      ...failed.splice(0),
      { update, author: typeof author === 'function' ? author(origin) : author },
    ]);
  }

  function onStored(updates: Uint8Array[]): void {
    if (!isLoaded) {
      isLoaded = true;
      // In one step with the subscription, so that no edit falls between the two.
      if (Y.encodeStateVector(doc).length > 1) {
        const stored = applyAll(new Y.Doc(), updates);
        const unstored = capture(stored, () => Y.applyUpdate(stored, Y.encodeStateAsUpdate(doc)));
        if (unstored) onUpdate(unstored, null);
      }
      doc.on('update', onUpdate);
    }
    if (!hasPending(doc)) return void applyAll(doc, updates, store);
    // These may release edits from elsewhere, which then pass for the store's own.
    const effect = capture(doc, () => applyAll(doc, updates, store));
    if (effect) onUpdate(effect, null);
  }

  async function flush(): Promise<void> {
    send(failed.splice(0));
    failure = undefined;
    await Promise.all(pending);
    if (failure) throw failure;
  }

  const stop = await store.follow(name, onStored).catch((error: unknown) => {
    doc.off('update', onUpdate);
    throw error;
  });

  async function close(): Promise<void> {
    do await flush();
    while (pending.size || failed.length);
    doc.off('update', onUpdate);
    await stop();
  }

  return { flush, close };
}
