import type { ISignal } from '@lumino/signaling';
import {
  YDocument,
  type Conflict,
  type DocumentChange,
  type ISharedDocumentBase,
  type ISharedText,
  type IYText,
  type JupyterLabOptions,
  type SharedTexts,
  type SourceChange,
} from '@ydocs/core';
import {
  checkText,
  clampRange,
  makesDirty,
  setText,
  settleDirty,
  spliceText,
  textDelta,
  type History,
  type TextCursor,
} from '@ydocs/core/internal';
import type * as Y from 'yjs';

/** What a text file reports. */
export type FileChange = DocumentChange & SourceChange;

/** A document that is one text. */
export interface ISharedFile extends ISharedDocumentBase, ISharedText {
  /** Emitted after each local or remote change. */
  readonly changed: ISignal<this, FileChange>;
}

/** A shared text file. Positions count UTF-16 units. */
export class YFile extends YDocument<FileChange> implements ISharedFile, IYText {
  /** The version of the layout in Yjs. */
  readonly version: string = '1.0.0';
  /** The live text. Local edits to it are signalled, undoable and mark the file dirty. */
  readonly ysource: Y.Text = this.ydoc.getText('source');
  /** The text, for code that works on any model. */
  override readonly sharedTexts: SharedTexts = {
    parts: () => [],
    get: (part) => (part === undefined ? this.ysource : undefined),
  };
  readonly #cursor: TextCursor = { index: 0 };
  readonly #clamps: boolean;

  /** Wraps the given `Y.Doc`, or a new one. */
  constructor(options?: YDocument.IOptions & JupyterLabOptions) {
    super(options);
    this.#clamps = !!options?.jupyterLabMode;
    this.undoManager.addToScope(this.ysource);
    this.ysource.observe(this.#onSourceChanged);
  }

  /** Makes an empty file. */
  static create(): YFile {
    return new YFile();
  }

  /** The text. */
  override get source(): string {
    return this.getSource();
  }
  override set source(value: string) {
    this.setSource(value);
  }

  /** The text. */
  getSource(): string {
    return this.ysource.toString();
  }

  /** Makes the text equal to `value` by a minimal change. As a load, it leaves `dirty` alone. */
  setSource(value: string): void {
    const text = checkText(value, 'source');
    this.transact(() => {
      settleDirty(this.ydoc);
      setText(this.ysource, text);
    });
  }

  /**
   * Replaces `[start, end)` with `value`. An end inside a surrogate pair moves out of it.
   *
   * @throws `RangeError` if the range is not in the text.
   */
  updateSource(start: number, end: number, value = ''): void {
    if (this.#clamps) [start, end] = clampRange(start, end, this.ysource.length);
    this.transact(() => spliceText(this.ysource, start, end, value));
    this.dirty = true;
  }

  /** Stops all signals. */
  override dispose(): void {
    if (!this.isDisposed) this.ysource.unobserve(this.#onSourceChanged);
    super.dispose();
  }

  /** Merges by line. */
  protected override mergeSource(base: string, theirs: string, conflicts: Conflict[]): void {
    super.mergeSource(checkText(base, 'base'), checkText(theirs, 'theirs'), conflicts);
  }

  readonly #onSourceChanged = (event: Y.YTextEvent, transaction: Y.Transaction): void => {
    (this.undoManager as History).trackDirectEdit(transaction);
    this._changed.emit({ sourceChange: textDelta(event, this.#cursor) });
    if (makesDirty(transaction)) this.dirty = true;
  };
}
