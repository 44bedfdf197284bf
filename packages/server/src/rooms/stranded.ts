import { describeError } from '@ydocs/base/internal';
import type { StrandedEdit } from '@ydocs/core';
import * as Y from 'yjs';
import type { Model } from '../content/model.js';
import { nameOf } from '../folder.js';
import type { Context } from './context.js';

const LABEL = 'Typing in a part that someone else deleted';

/** What a model offers if it lists stranded edits. */
interface Stranding {
  stranded?: readonly StrandedEdit[];
  strandedChanged?: { connect(listener: () => void): unknown };
}

const strandedIn = (model: Model): readonly StrandedEdit[] => (model as Stranding).stranded ?? [];

/** Keeps a version in which stranded edits are restored, so that they outlast a dismissal too. */
export class StrandedVersions {
  /** The edits that a version holds, or that were there when the room was loaded. */
  #known: readonly StrandedEdit[] = [];
  #latest?: number;
  #isDue = false;

  constructor(private readonly context: Context) {}

  /** Call it once the stored content is loaded. */
  start(): void {
    const { document, channel } = this.context;
    this.#known = strandedIn(document);
    (document as Stranding).strandedChanged?.connect(() => {
      if (this.#isDue || strandedIn(document).every((edit) => this.#known.includes(edit))) return;
      this.#isDue = true;
      // Before the commit, so that no client hears of an edit which a crash could leave without one.
      channel.gate.add({ first: () => this.#keep() });
    });
  }

  async #keep(): Promise<void> {
    const { document, folder, key } = this.context;
    const edits = strandedIn(document);
    this.#isDue = false;
    const bytes = edits.length ? this.#restored() : undefined;
    if (!bytes) return;
    const history = folder.store.history(nameOf(key));
    const id = await history.keep({ bytes }, { label: LABEL });
    // Someone who types on must not leave a version for each key.
    const isOutgrown = this.#known.every((old) =>
      edits.some(({ id, text }) => id === old.id && text.includes(old.text)),
    );
    if (isOutgrown && this.#latest !== undefined && this.#latest !== id)
      await history.discard(this.#latest).catch(() => {});
    this.#known = edits;
    this.#latest = id;
  }

  #restored(): Uint8Array | undefined {
    const { document, folder, key } = this.context;
    const ydoc = new Y.Doc();
    Y.applyUpdate(ydoc, Y.encodeStateAsUpdate(document.ydoc));
    const model = key.type.create({ ydoc });
    try {
      for (const edit of strandedIn(model)) edit.restore();
      return key.type.write(model.getSource());
    } catch (error) {
      // Content that cannot be written must not hold up the commit. The edits stay in the document.
      folder.settings.log('error', 'keep-failed', { message: describeError(error) });
      return undefined;
    } finally {
      model.dispose();
    }
  }
}
