/* eslint-disable @typescript-eslint/no-explicit-any -- the signatures of @jupyter/ydoc */
import type * as nbformat from '@jupyterlab/nbformat';
import type { JSONObject, PartialJSONValue } from '@lumino/coreutils';
import { Signal, type ISignal } from '@lumino/signaling';
import { isObject, own } from '@ydocs/base/internal';
import type { IMapChange, IYText } from '@ydocs/core';
import {
  checkEntry,
  checkText,
  clampRange,
  copyObject,
  createAwareness,
  describeChanges,
  equalJSON,
  History,
  isGone,
  makesDirty,
  mapChanges,
  observeDeep,
  readJSON,
  restate,
  setEntries,
  setEntry,
  setText,
  spliceText,
  textDelta,
  transact,
  type TextCursor,
} from '@ydocs/core/internal';
import type { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import type { CellChange, ISharedBaseCell, IYNotebook, SharedCell } from './api.js';
import {
  copyCell,
  metadataOf,
  readCell,
  readMetadata,
  readSource,
  sourceOf,
  standaloneMap,
} from './content.js';

/** What a notebook passes to its cells. */
export interface HostOptions extends SharedCell.IOptions {
  /** The cell's own history, which the notebook keeps across moves. */
  host?: { readonly history: Y.UndoManager };
  /** Whether the notebook has a cell with an id. */
  hasId?: (id: string) => boolean;
}

/**
 * What all cells have. A cell that is deleted or moved is disposed, and ignores writes; a moved
 * cell lives on as a new object with the same id.
 */
export class YBaseCell<Metadata extends nbformat.IBaseCellMetadata = nbformat.IBaseCellMetadata>
  implements ISharedBaseCell<Metadata>, IYText
{
  /** The live map that holds the cell. */
  readonly ymodel: Y.Map<any>;
  /** The emitting side of `metadataChanged`. */
  protected _metadataChanged: Signal<this, IMapChange> = new Signal(this);
  /** Behind `notebook`. */
  protected _notebook: IYNotebook | null;
  readonly #changed = new Signal<this, CellChange>(this);
  readonly #disposed = new Signal<this, void>(this);
  readonly #host: HostOptions['host'];
  readonly #history?: History;
  readonly #jupyterLabMode: boolean;
  readonly #hasId: HostOptions['hasId'];
  #id: string;
  #awareness?: Awareness;
  #cursor?: TextCursor;
  #text?: Y.Text;
  #sourceLength = 0;
  #isDisposed = false;

  /** Wraps a cell's map, which holds the other parts. Without a notebook it gets a `Y.Doc`. */
  constructor(
    ymodel: Y.Map<any>,
    _ysource?: Y.Text,
    options: SharedCell.IOptions = {},
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- as in @jupyter/ydoc
    _ymetadata?: Y.Map<any>,
  ) {
    this.ymodel = ymodel;
    this._notebook = (options.notebook as IYNotebook | undefined) ?? null;
    this.#host = (options as HostOptions).host;
    this.#hasId = (options as HostOptions).hasId;
    this.#jupyterLabMode = !!options.jupyterLabMode;
    if (!ymodel.doc) new Y.Doc().getArray().push([ymodel]);
    if (!this.#host) this.#history = new History(ymodel.doc!, [ymodel], this);
    this.#id = ymodel.get('id') as string;
    this.#noteSource();
    observeDeep(ymodel, this.#onChanged);
  }

  /** Makes an empty standalone cell of the subclass that it is called on. */
  static create(id?: string): YBaseCell<any> {
    return new this(standaloneMap(copyCell({ id, cell_type: this.prototype.cell_type }, 'cell')));
  }

  /** The notebook's awareness, or a standalone cell's own. */
  get awareness(): Awareness | null {
    if (this._notebook) return this._notebook.awareness;
    return this.#isDisposed
      ? (this.#awareness ?? null)
      : (this.#awareness ??= createAwareness(this.ymodel.doc!));
  }

  /** `code`, `markdown`, `raw`, or a type of a later format. */
  get cell_type(): any {
    throw new TypeError('YBaseCell has no cell type: use one of its subclasses');
  }

  /** Emitted after each local or remote change. */
  get changed(): ISignal<this, CellChange> {
    return this.#changed;
  }

  /** Emitted once, when the cell is deleted, moved or disposed. */
  get disposed(): ISignal<this, void> {
    return this.#disposed;
  }

  /** Unique in the notebook. */
  get id(): string {
    return this.getId();
  }

  /** Whether the cell has been deleted, moved or disposed. */
  get isDisposed(): boolean {
    return this.#isDisposed;
  }

  /** Whether there is no notebook. */
  get isStandalone(): boolean {
    return !this._notebook;
  }

  /** A copy of the metadata; assigning replaces it. */
  get metadata(): Partial<Metadata> {
    return this.getMetadata();
  }
  set metadata(value: Partial<Metadata>) {
    this.setMetadata(value);
  }

  /** Emitted for each key of the metadata whose value changed. */
  get metadataChanged(): ISignal<this, IMapChange> {
    return this._metadataChanged;
  }

  /** The notebook that holds the cell. */
  get notebook(): IYNotebook | null {
    return this._notebook;
  }

  /** Whether the notebook has unsaved edits. Always false for a standalone cell. */
  get dirty(): boolean {
    return !!this._notebook?.dirty;
  }
  set dirty(value: boolean) {
    if (this._notebook) this._notebook.dirty = value;
  }

  /** The text. */
  get source(): string {
    return this.getSource();
  }
  set source(value: string) {
    this.setSource(value);
  }

  /** The notebook's history, or the cell's own if it is standalone or undo is per cell. */
  get undoManager(): Y.UndoManager | null {
    return this.#owner?.undoManager ?? this.#history ?? this.#host!.history;
  }

  /** The live text. Local edits to it are signalled, undoable and mark the notebook dirty. */
  get ysource(): Y.Text {
    if (!(this.ymodel.get('source') instanceof Y.Text) && !isGone(this.ymodel)) {
      this.transact(() => {
        this.#text = sourceOf(this.ymodel);
      }, false);
    }
    return (
      (this.ymodel.get('source') as Y.Text | undefined) ?? (this.#text ??= new Y.Doc().getText())
    );
  }

  /** Whether a step is there to revert. */
  canUndo(): boolean {
    return this.undoManager!.canUndo();
  }

  /** Whether a step is there to repeat. */
  canRedo(): boolean {
    return this.undoManager!.canRedo();
  }

  /** Forgets every step. */
  clearUndoHistory(): void {
    this.undoManager!.clear();
  }

  /** Reverts the last local step, and returns whether there was one. */
  undo(): boolean {
    const hadStep = !!this.undoManager!.undo();
    if (hadStep) this.dirty = true;
    return hadStep;
  }

  /** Repeats the last undone step, and returns whether there was one. */
  redo(): boolean {
    const hadStep = !!this.undoManager!.redo();
    if (hadStep) this.dirty = true;
    return hadStep;
  }

  /** Stops all signals, and frees a standalone cell's `Y.Doc`. */
  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.ymodel.unobserveDeep(this.#onChanged);
    this.#history?.destroy();
    if (!this._notebook) this.ymodel.doc!.destroy();
    this.#disposed.emit();
    Signal.clearData(this);
  }

  /** The same as `id`. */
  getId(): string {
    this.#id = (this.ymodel.get('id') as string | undefined) ?? this.#id;
    // JupyterLab looks its active cell up by id, and goes to the top if it does not find one.
    const isDeleted = this.#jupyterLabMode && this.#isDisposed && this.#hasId?.(this.#id) === false;
    return isDeleted ? (undefined as unknown as string) : this.#id;
  }

  /** The text. */
  getSource(): string {
    return readSource(this.ymodel);
  }

  /** Makes the text equal to `value` by a minimal change. */
  setSource(value: string): void {
    const text = checkText(value, 'source');
    if (text !== this.getSource()) this.edit(() => setText(sourceOf(this.ymodel), text), true);
  }

  /**
   * Replaces `[start, end)` with `value`. An end inside a surrogate pair moves out of it.
   *
   * @throws `RangeError` if the range is not in the text.
   */
  updateSource(start: number, end: number, value = ''): void {
    if (this.#jupyterLabMode) [start, end] = clampRange(start, end, this.ysource.length);
    this.edit(() => spliceText(sourceOf(this.ymodel), start, end, value), true);
  }

  /** A copy of the metadata. */
  getMetadata(): Partial<Metadata>;
  /** A copy of one value of the metadata. */
  getMetadata(key: string): PartialJSONValue | undefined;
  getMetadata(key?: string): Partial<Metadata> | PartialJSONValue | undefined {
    if (typeof key !== 'string') return readMetadata(this.ymodel);
    const metadata: unknown = this.ymodel.get('metadata');
    return metadata instanceof Y.Map
      ? readJSON(metadata.get(key))
      : own(readMetadata(this.ymodel), key);
  }

  /** Replaces the metadata. `collapsed` and `jupyter.outputs_hidden` are kept equal. */
  setMetadata(metadata: Partial<Metadata>): void;
  /** Writes one value of the metadata. `collapsed` and `jupyter.outputs_hidden` are kept equal. */
  setMetadata(metadata: string, value: PartialJSONValue): void;
  setMetadata(metadata: Partial<Metadata> | string, value?: PartialJSONValue): void {
    if (typeof metadata !== 'string')
      return this.#replaceMetadata(copyObject(metadata, 'metadata'));
    const [key, copy] = checkEntry(metadata, value, 'metadata');
    if (equalJSON(this.getMetadata(key), copy)) return;
    this.edit(() => {
      setEntry(metadataOf(this.ymodel), key, copy);
      if (key === 'collapsed') {
        this.setMetadata('jupyter', {
          ...asObject(this.getMetadata('jupyter')),
          outputs_hidden: copy,
        });
      } else if (key === 'jupyter') {
        const hidden = asObject(copy).outputs_hidden;
        if (hidden === undefined) this.deleteMetadata('collapsed');
        else this.setMetadata('collapsed', hidden);
      }
    });
  }

  /** Removes one key of the metadata, and its twin if it is `collapsed` or `jupyter`. */
  deleteMetadata(key: string): void {
    if (this.getMetadata(key) === undefined) return;
    this.edit(() => {
      const metadata = metadataOf(this.ymodel);
      const jupyter = this.getMetadata('jupyter');
      metadata.delete(key);
      if (key === 'jupyter') metadata.delete('collapsed');
      if (key !== 'collapsed' || !isObject(jupyter)) return;
      delete jupyter.outputs_hidden;
      if (Object.keys(jupyter).length) setEntry(metadata, 'jupyter', jupyter);
      else metadata.delete('jupyter');
    });
  }

  /** A copy of the cell as nbformat has it, unknown keys included. */
  toJSON(): nbformat.IBaseCell {
    // A deleted cell's map is empty.
    const gone = isGone(this.ymodel) && {
      id: this.id,
      cell_type: this.cell_type as string,
      source: '',
    };
    return Object.assign(readCell(this.ymodel), gone) as unknown as nbformat.IBaseCell;
  }

  /**
   * Groups the edits of `f` into one update. `origin` applies only if it is not undoable and the
   * cell has its own history; `'silent-change'` then suppresses the cell's signals.
   */
  transact(f: () => void, undoable = true, origin: any = null): void {
    if (this.#owner) this.#owner.transact(f, undoable);
    else transact(this.ymodel.doc!, f, undoable ? this : origin);
  }

  /** Makes a change that will be saved: runs it in a transaction, then marks the notebook dirty. */
  protected edit(f: () => void, undoable = false, origin: unknown = null): void {
    if (isGone(this.ymodel)) return;
    this.transact(f, undoable, origin);
    this.dirty = true;
  }

  /** Turns a transaction's events into what `changed` emits, and emits `metadataChanged`. */
  protected getChanges(events: Y.YEvent<any>[]): Partial<CellChange> {
    const changes: CellChange = {};
    const source: unknown = this.ymodel.get('source');
    for (const event of events) {
      if (event.target === source) {
        changes.sourceChange = textDelta(event as Y.YTextEvent, (this.#cursor ??= { index: 0 }));
      } else if (event.target === this.ymodel && event.keys.has('source')) {
        changes.sourceChange = [{ delete: this.#sourceLength }, { insert: this.getSource() }];
        this.#cursor = undefined;
      }
    }
    const metadataChange = mapChanges(events, this.ymodel, 'metadata');
    if (metadataChange) {
      changes.metadataChange = metadataChange;
      for (const change of describeChanges(metadataChange, (key) => this.getMetadata(key))) {
        this._metadataChanged.emit(change);
      }
    }
    return changes;
  }

  /** The notebook, if the cell's edits go to its history. */
  get #owner(): IYNotebook | null {
    return this._notebook?.disableDocumentWideUndoRedo ? null : this._notebook;
  }

  #replaceMetadata(entries: JSONObject): void {
    const hidden = entries.collapsed ?? asObject(entries.jupyter).outputs_hidden;
    if (hidden != null) {
      entries.jupyter = { ...asObject(entries.jupyter), outputs_hidden: hidden };
      entries.collapsed = hidden;
    }
    if (equalJSON(this.getMetadata(), entries)) return;
    this.edit(() => {
      const metadata = metadataOf(this.ymodel);
      restate(metadata, Object.keys(entries));
      setEntries(metadata, entries);
    });
  }

  #noteSource(): void {
    const source: unknown = this.ymodel.get('source');
    if (source instanceof Y.Text) this.#text = source;
    this.#sourceLength = (source instanceof Y.Text ? source : this.getSource()).length;
  }

  readonly #onChanged = (events: Y.YEvent<any>[], transaction: Y.Transaction): void => {
    const typed = transaction.local && events.some(({ target }) => target === this.#text);
    if (typed) (this.undoManager as History).trackDirectEdit(transaction);
    const changes = transaction.origin !== 'silent-change' && this.getChanges(events);
    this.#noteSource();
    if (changes) this.#changed.emit(changes);
    else this.#cursor = undefined;
    if (typed && makesDirty(transaction)) this.dirty = true;
  };
}

const asObject = (value: unknown): JSONObject => (isObject(value) ? (value as JSONObject) : {});

/** The old and new value of one of a cell's own keys, if these events changed it. */
export function keyChange<T>(
  events: Y.YEvent<any>[],
  map: Y.Map<unknown>,
  key: string,
): { oldValue?: T; newValue?: T } | undefined {
  const change = events.find(({ target }) => target === map)?.keys.get(key);
  return (
    change && { oldValue: readJSON(change.oldValue) as T, newValue: readJSON(map.get(key)) as T }
  );
}
