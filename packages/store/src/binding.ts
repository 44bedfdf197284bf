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

interface Edit {
  update: Uint8Array;
  author?: string;
}

/** Appends a document's edits, and holds on to those that fail so that they can be sent again. */
class Outbox {
  readonly #pending = new Set<Promise<void>>();
  readonly #failed: Edit[] = [];
  #failure?: StoreError;

  constructor(
    private readonly store: Store,
    private readonly name: string,
    private readonly options: BindOptions,
  ) {}

  get isEmpty(): boolean {
    return !this.#pending.size && !this.#failed.length;
  }

  /** Sends an edit, behind those that have failed. */
  add(update: Uint8Array, origin: unknown): void {
    const { author } = this.options;
    const edit: Edit = { update };
    try {
      edit.author = typeof author === 'function' ? author(origin) : author;
    } finally {
      // An edit whose author cannot be told is still an edit.
      for (const each of [...this.#failed.splice(0), edit]) this.#send(each);
    }
  }

  async flush(): Promise<void> {
    for (const edit of this.#failed.splice(0)) this.#send(edit);
    this.#failure = undefined;
    await Promise.all(this.#pending);
    if (this.#failure) throw this.#failure;
  }

  #send(edit: Edit): void {
    const { onError } = this.options;
    const write = this.store.append(this.name, edit.update, { author: edit.author }).then(
      () => {
        this.#pending.delete(write);
      },
      (error: unknown) => {
        this.#pending.delete(write);
        this.#failed.push(edit);
        this.#failure = storeError(error, this.name);
        onError?.(this.#failure);
      },
    );
    this.#pending.add(write);
  }
}

/** What a document has beyond the stored updates, if anything. */
function unstoredPart(doc: Y.Doc, updates: Uint8Array[]): Uint8Array | undefined {
  // The state vector of an empty document takes one byte.
  if (Y.encodeStateVector(doc).length <= 1) return undefined;
  const stored = applyAll(new Y.Doc(), updates);
  return capture(stored, () => Y.applyUpdate(stored, Y.encodeStateAsUpdate(doc)));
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
  const outbox = new Outbox(store, name, { author, onError });
  let isLoaded = false;

  function onUpdate(update: Uint8Array, origin: unknown): void {
    if (origin !== store) outbox.add(update, origin);
  }

  function onStored(updates: Uint8Array[]): void {
    if (!isLoaded) {
      isLoaded = true;
      // In one step with the subscription, so that no edit falls between the two.
      const unstored = unstoredPart(doc, updates);
      if (unstored) outbox.add(unstored, null);
      doc.on('update', onUpdate);
    }
    if (!hasPending(doc)) {
      applyAll(doc, updates, store);
      return;
    }
    // Edits from elsewhere may be waiting for these updates. They would take effect with the store
    // as their origin, and so never be stored.
    const effect = capture(doc, () => applyAll(doc, updates, store));
    if (effect) outbox.add(effect, null);
  }

  const stop = await store.follow(name, onStored).catch((error: unknown) => {
    doc.off('update', onUpdate);
    throw error;
  });

  async function close(): Promise<void> {
    do await outbox.flush();
    while (!outbox.isEmpty);
    doc.off('update', onUpdate);
    await stop();
  }

  return { flush: () => outbox.flush(), close };
}
