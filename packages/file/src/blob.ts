import { YDocument, type Conflict, type DocumentChange } from '@ydocs/core';
import { equalJSON } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { copyBytes } from './bytes.js';

/** What a binary file reports. */
export type BlobChange = DocumentChange & {
  /** Present when the bytes were replaced. */
  bytesChange?: true;
};

/** A shared binary file. Its bytes are one value: of two concurrent writes, one wins. */
export class YBlob extends YDocument<BlobChange, Uint8Array> {
  /** The version of the layout in Yjs. */
  readonly version: string = '2.0.0';
  /** The live map that holds `bytes`. */
  readonly ysource: Y.Map<unknown> = this.ydoc.getMap('source');

  /** Wraps the given `Y.Doc`, or a new one. */
  constructor(options?: YDocument.IOptions) {
    super(options);
    this.undoManager.addToScope(this.ysource);
    this.ysource.observe(this.#onSourceChanged);
  }

  /** Makes an empty file. */
  static create(): YBlob {
    return new YBlob();
  }

  /** A copy of the bytes. */
  getSource(): Uint8Array {
    const bytes = this.ysource.get('bytes');
    return bytes instanceof Uint8Array || Array.isArray(bytes)
      ? new Uint8Array(bytes)
      : new Uint8Array();
  }

  /** Replaces the bytes with a copy of `value` and marks the file dirty, if they differ. */
  setSource(value: Uint8Array): void {
    const bytes = copyBytes(value, 'source');
    if (equalJSON(this.ysource.get('bytes'), bytes)) return;
    this.transact(() => this.ysource.set('bytes', bytes));
    this.dirty = true;
  }

  /** Stops all signals. */
  override dispose(): void {
    if (!this.isDisposed) this.ysource.unobserve(this.#onSourceChanged);
    super.dispose();
  }

  /** Takes their bytes unless these have changed too. */
  protected override mergeSource(
    base: Uint8Array,
    theirs: Uint8Array,
    conflicts: Conflict[],
  ): void {
    super.mergeSource(copyBytes(base, 'base'), copyBytes(theirs, 'theirs'), conflicts);
  }

  readonly #onSourceChanged = (event: Y.YMapEvent<unknown>): void => {
    if (event.keysChanged.has('bytes')) this._changed.emit({ bytesChange: true });
  };
}
