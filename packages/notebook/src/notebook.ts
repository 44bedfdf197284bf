import type * as nbformat from '@jupyterlab/nbformat';
import type { JSONObject, JSONValue, PartialJSONValue } from '@lumino/coreutils';
import { Signal, type ISignal } from '@lumino/signaling';
import { wrongType, type Key } from '@ydocs/base/internal';
import type {
  ISharedNotebook,
  IYNotebook,
  NotebookChange,
  SharedCell,
  YBaseCell,
  YCellType,
} from '@ydocs/cells';
import { copyCell, readCell, type CellData } from '@ydocs/cells/internal';
import {
  YDocument,
  type Conflict,
  type IMapChange,
  type SharedTexts,
  type StrandedEdit,
} from '@ydocs/core';
import {
  checkEntry,
  checkIndex,
  clampIndex,
  clampRange,
  copyObject,
  describeChanges,
  equalJSON,
  hash,
  mapChanges,
  partsOf,
  readJSON,
  setEntries,
  sortKeys,
  strandedEdits,
  type History,
  type SharedType,
} from '@ydocs/core/internal';
import type * as Y from 'yjs';
import { CellList, type ListListener } from './cell-list.js';
import { CellTexts } from './cell-texts.js';
import {
  checkVersion,
  hasIds,
  isBlank,
  keysOf,
  splitNotebook,
  type Header,
  type RawCell,
} from './content.js';
import { mergeNotebooks, sideOf } from './merge.js';
import { Metadata } from './metadata.js';
import { planReload, type Loading } from './reload.js';
import { changeType, checkOffsets, merge, split } from './reshape.js';
import type { NotebookState } from './state.js';
import { CellUndo } from './undo/cell-undo.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- the signatures of @jupyter/ydoc */

/** A notebook as plain data. */
export type NotebookSource = nbformat.INotebookContent | JSONValue;

/** A shared Jupyter notebook. What people type follows a cell that is moved, split, merged or retyped. */
export class YNotebook extends YDocument<NotebookChange> implements IYNotebook {
  /** The version of the layout in Yjs. */
  readonly version: string = '2.0.0';
  /** The live map of the format's version and the metadata. */
  readonly ymeta: Y.Map<any> = this.ydoc.getMap('meta');
  /** The cells in order, current inside a transaction unless `jupyterLabMode` is on. Do not change the array. */
  readonly cells: YCellType[];
  /**
   * The sources by cell id. Their positions follow moves, on every replica; `resolvePosition` also
   * takes a plain Yjs position that was made before a move which this replica saw.
   */
  override readonly sharedTexts: Required<SharedTexts>;
  /** The emitting side of `metadataChanged`. */
  protected _metadataChanged: Signal<this, IMapChange> = new Signal(this);
  /** The live array of the cells' maps. */
  protected readonly _ycells: Y.Array<Y.Map<any>> = this.ydoc.getArray('cells');
  /** Top-level keys that a later format defines. */
  readonly #extra = this.ydoc.getMap('ydocs:extra');
  readonly #metadata = new Metadata(this.ymeta);
  readonly #perCellUndo: boolean;
  readonly #clamps: boolean;
  readonly #list: CellList;
  readonly #strandedChanged = new Signal<this, void>(this);
  #stranded: readonly StrandedEdit[] = Object.freeze([]);

  /** Wraps the given `Y.Doc`, or a new one, which stays empty until it is loaded or synced. */
  constructor(options: Omit<ISharedNotebook.IOptions, 'data'> & YDocument.IOptions = {}) {
    super(options);
    this.#perCellUndo = options.disableDocumentWideUndoRedo ?? false;
    this.#clamps = !!options.jupyterLabMode;
    const listener: ListListener = {
      cellsChanged: (cellsChange) => this._changed.emit({ cellsChange }),
      repaired: () => this.#listStranded(),
    };
    this.#list = new CellList(this, this._ycells as Y.Array<unknown>, listener, this.#clamps);
    this.cells = options.jupyterLabMode ? this.#list.announced : this.#list.cells;
    this.sharedTexts = new CellTexts(this.#list);
    this.undoManager.addToScope(this._ycells);
    (this.undoManager as History).delegate = new CellUndo(this.#list);
    this.ymeta.observeDeep(this.#onMetaChanged);
    partsOf.set(this, { pathOf: (type) => this.#pathOf(type), read: (path) => this.#part(path) });
    this.#list.open();
  }

  /** Makes a notebook that holds `data`, by default no cells in format 4.5. */
  static create({
    data,
    ...options
  }: ISharedNotebook.IOptions & YDocument.IOptions = {}): YNotebook {
    const notebook = new YNotebook(options);
    notebook.setSource({ ...data, cells: data?.cells ?? [] } as nbformat.INotebookContent);
    return notebook;
  }

  /** Whether each cell has an undo history of its own. The notebook's then covers the list. */
  get disableDocumentWideUndoRedo(): boolean {
    return this.#perCellUndo;
  }

  /** A copy of the metadata; assigning replaces it. */
  get metadata(): nbformat.INotebookMetadata {
    return this.getMetadata();
  }
  set metadata(value: nbformat.INotebookMetadata) {
    this.setMetadata(value);
  }

  /** Emitted for each key of the metadata whose value changed. */
  get metadataChanged(): ISignal<this, IMapChange> {
    return this._metadataChanged;
  }

  /** Typing in cells that were deleted by someone who had not seen it. The same on every replica. */
  get stranded(): readonly StrandedEdit[] {
    return this.#stranded;
  }

  /** Emitted when `stranded` has changed. */
  get strandedChanged(): ISignal<this, void> {
    return this.#strandedChanged;
  }

  /** The format's major version; 4 until it is loaded. */
  get nbformat(): number {
    return Number(this.ymeta.get('nbformat') ?? 4);
  }
  set nbformat(value: number) {
    this.transact(() => this.ymeta.set('nbformat', checkVersion(value, 'nbformat')), false);
  }

  /** The format's minor version; 5 until it is loaded. */
  get nbformat_minor(): number {
    return Number(this.ymeta.get('nbformat_minor') ?? 5);
  }
  set nbformat_minor(value: number) {
    this.transact(
      () => this.ymeta.set('nbformat_minor', checkVersion(value, 'nbformat_minor')),
      false,
    );
  }

  /** The cell at an index. As with an array, it is `undefined` past the end. */
  getCell(index: number): YCellType {
    return this.cells[index];
  }

  /** The cell that has an id now. After a move it is a new object. */
  getCellById(id: string): YCellType | undefined {
    return this.#list.withId(id)?.cell;
  }

  /** Appends a cell. It gets a new id if it has none, or one that is taken. */
  addCell(cell: SharedCell.Cell): YBaseCell {
    return this.insertCell(this.#count, cell);
  }

  /** Inserts a cell before `index`. It gets a new id if it has none, or one that is taken. */
  insertCell(index: number, cell: SharedCell.Cell): YBaseCell {
    return this.insertCells(index, [cell])[0];
  }

  /** Inserts cells before `index`. Each gets a new id if it has none, or one that is taken. */
  insertCells(index: number, cells: SharedCell.Cell[]): YBaseCell[] {
    if (this.#clamps) index = clampIndex(index, 0, this.#count);
    checkIndex('index', index, this.#count);
    if (!Array.isArray(cells)) throw wrongType('cells', 'an array', cells);
    const copies = Array.from(cells, (cell, i) => copyCell(cell, `cells/${i}`));
    // @jupyter/ydoc signals dirty before the insertion, unless every cell is a blank one.
    if (!cells.every(isBlank)) this.dirty = true;
    // A listener of that signal may have deleted cells.
    return this.#editList(() =>
      this.#list.insertAt(Math.min(index, this.#count), copies).map(({ cell }) => cell!),
    );
  }

  /** Moves a cell so that it ends up at `toIndex`. */
  moveCell(fromIndex: number, toIndex: number): void {
    this.moveCells(fromIndex, toIndex);
  }

  /**
   * Moves `n` cells. `toIndex` is where the first ends up when moving up, and the last when moving
   * down. Listeners see a deletion, then an insertion of new cell objects with the same ids.
   *
   * @throws `RangeError` if the cells, before or after, would not be in the notebook.
   */
  moveCells(fromIndex: number, toIndex: number, n = 1): void {
    const length = this.#count;
    if (this.#clamps) {
      const [from, to] = clampRange(fromIndex, fromIndex + n, length);
      if (from === to) return;
      fromIndex = from;
      n = to - from;
      toIndex = clampIndex(toIndex, toIndex < from ? 0 : n - 1, length - 1);
    }
    checkIndex('fromIndex', fromIndex, length, 0, length - 1);
    checkIndex('n', n, length, 0, length - fromIndex);
    checkIndex('toIndex', toIndex, length, toIndex < fromIndex ? 0 : n - 1, length - 1);
    this.#editList(() =>
      this.#list.moveRange(fromIndex, n, toIndex < fromIndex ? toIndex : toIndex - n + 1),
    );
  }

  /** Removes a cell. */
  deleteCell(index: number): void {
    if (!this.#clamps) checkIndex('index', index, this.#count, 0, this.#count - 1);
    this.deleteCellRange(index, index + 1);
  }

  /** Removes the cells in `[from, to)`. */
  deleteCellRange(from: number, to: number): void {
    if (this.#clamps) [from, to] = clampRange(from, to, this.#count);
    checkIndex('from', from, this.#count);
    checkIndex('to', to, this.#count, from);
    this.#editList(() => this.#list.removeRange(from, to));
  }

  /**
   * Replaces a cell by one of another type with the same id, text and metadata. Outputs are lost, and
   * so are the attachments of a cell that becomes code.
   */
  changeCellType(index: number, type: 'code' | 'markdown' | 'raw'): void {
    checkIndex('index', index, this.#count, 0, this.#count - 1);
    if (!['code', 'markdown', 'raw'].includes(type))
      throw new TypeError(
        `type: expected 'code', 'markdown' or 'raw', got ${JSON.stringify(type)}`,
      );
    if (this.#list.cells[index].cell_type !== type)
      this.#editList(() => changeType(this.#list, index, type));
  }

  /**
   * Splits a cell at offsets into its source. A line break next to each is left out. The first part
   * keeps the id and the last the outputs; all keep the metadata and attachments.
   *
   * @throws `RangeError` if an offset is not in the source.
   */
  splitCell(index: number, offsets: number[]): void {
    checkIndex('index', index, this.#count, 0, this.#count - 1);
    const sorted = checkOffsets(offsets, this.#list.cells[index].getSource());
    if (sorted.length) this.#editList(() => split(this.#list, index, sorted));
  }

  /**
   * Joins `count` cells into one, with an empty line between their sources. It has the first one's
   * id, type and metadata, and no outputs. Unless it is code it has the attachments of all: one whose
   * name is taken gets another.
   *
   * @throws `RangeError` if the cells are not in the notebook.
   */
  mergeCells(index: number, count = 2): void {
    const length = this.#count;
    checkIndex('index', index, length, 0, length - 1);
    checkIndex('count', count, length, 1, length - index);
    if (count > 1) this.#editList(() => merge(this.#list, index, count));
  }

  /** A copy of the metadata. */
  getMetadata(): nbformat.INotebookMetadata;
  /** A copy of one value of the metadata. */
  getMetadata(key: string): PartialJSONValue | undefined;
  getMetadata(key?: string): nbformat.INotebookMetadata | PartialJSONValue | undefined {
    return typeof key === 'string' ? this.#metadata.get(key) : this.#metadata.all();
  }

  /** Replaces the metadata. */
  setMetadata(metadata: nbformat.INotebookMetadata): void;
  /** Writes one value of the metadata. Before the first load or sync, it waits on this replica. */
  setMetadata(metadata: string, value: PartialJSONValue): void;
  setMetadata(metadata: nbformat.INotebookMetadata | string, value?: PartialJSONValue): void {
    if (typeof metadata === 'string') {
      const [key, copy] = checkEntry(metadata, value, 'metadata');
      return this.updateMetadata({ [key]: copy });
    }
    const entries = copyObject(metadata, 'metadata');
    this.#setMetadata(entries, Object.keys({ ...this.#metadata.all(), ...entries }));
  }

  /** Writes the given keys of the metadata and leaves the others. */
  updateMetadata(value: Partial<nbformat.INotebookMetadata>): void {
    const entries = copyObject(value, 'metadata');
    this.#setMetadata({ ...this.#metadata.all(), ...entries }, Object.keys(entries));
  }

  /** Removes one key of the metadata. */
  deleteMetadata(key: string): void {
    const entries = this.#metadata.all();
    const keys = Object.keys(entries);
    delete entries[key];
    this.#setMetadata(entries, keys);
  }

  /** The same as `toJSON`. */
  getSource(): JSONValue {
    return this.toJSON() as JSONValue;
  }

  /** `fromJSON`, after which the notebook is not dirty. */
  setSource(value: NotebookSource): void {
    this.fromJSON(value as nbformat.INotebookContent);
    if (this.dirty) this.dirty = false;
  }

  /**
   * Makes the notebook equal to `value` by a minimal change. Cells are matched by their text and
   * their ids, and reordering them is a move.
   */
  fromJSON(value: nbformat.INotebookContent): void {
    const { header, cells } = splitNotebook(value);
    this.#load(header, cells, { useIds: hasIds(header), replaces: true });
  }

  /** A copy of the notebook as nbformat has it. Before format 4.5, cells have no ids. */
  toJSON(): nbformat.INotebookContent {
    const { header, cells } = this.#read();
    if (!hasIds(header)) for (const cell of cells) delete cell.id;
    return { ...header, cells } as unknown as nbformat.INotebookContent;
  }

  /** The same, with the ids that cells have here in any format. `watch` gives snapshots of this. */
  toJSONWithIds(): NotebookState {
    const { header, cells } = this.#read();
    return { ...header, cells } as unknown as NotebookState;
  }

  /** Loads the first content. Replicas that each load equal content merge to one copy. */
  override initialize(source: NotebookSource): void {
    super.initialize(source as JSONValue);
  }

  /** Applies an outside change by cell, by metadata key and by line, and returns the conflicts. */
  override merge(base: NotebookSource, theirs: NotebookSource): Conflict[] {
    return super.merge(base as JSONValue, theirs as JSONValue);
  }

  /** Stops all signals, and disposes the cells. */
  override dispose(): void {
    if (this.isDisposed) return;
    this.#list.close();
    this.ymeta.unobserveDeep(this.#onMetaChanged);
    super.dispose();
    for (const cell of this.#list.cells) cell.dispose();
  }

  /** A plain notebook: a subclass's additions are not part of the first load. */
  protected override createScratch(): this {
    return new YNotebook() as this;
  }

  /** Gives cells that lack an id one that follows from their place and text. */
  protected override loadSource(source: JSONValue): void {
    const { header, cells } = splitNotebook(source);
    const named = keysOf(cells, hasIds(header)).map(({ id, source }, i) => {
      id ||= `${i}-${hash(new TextEncoder().encode(source())).toString(36)}`;
      // Copying first gives a cell the same writes whether or not its defaults are spelled out.
      return sortKeys(copyCell({ ...cells[i], id }, `/cells/${i}`));
    });
    this.#list.keepsKeyOrder = true;
    this.#load(header, named, { useIds: true });
  }

  /** Merges by cell. */
  protected override mergeSource(base: JSONValue, theirs: JSONValue, conflicts: Conflict[]): void {
    const merged = mergeNotebooks(
      sideOf(base, 'base'),
      this.#read(),
      sideOf(theirs, 'theirs'),
      conflicts,
    );
    this.#load(merged.header, merged.cells, { useIds: true, matches: merged.matches });
  }

  get #count(): number {
    return this.#list.cells.length;
  }

  #pathOf(type: SharedType): Key[] | undefined {
    let inner = type;
    while (inner.parent && inner.parent !== (this._ycells as object))
      inner = inner.parent as SharedType;
    if (!inner.parent)
      return [this._ycells, this.ymeta, this.#extra].includes(inner as never) ? [] : undefined;
    const index = this.#list.trails.findIndex(({ map }) => map === inner);
    return index < 0 ? undefined : ['cells', index];
  }

  #part([, index]: readonly Key[]): unknown {
    if (index === undefined) return this.toJSONWithIds();
    return readCell(this.#list.trails[index as number].map!);
  }

  #read(): { header: Header; cells: CellData[] } {
    const { nbformat, nbformat_minor } = this;
    return {
      header: {
        ...(readJSON(this.#extra) as JSONObject),
        metadata: this.#metadata.all(),
        nbformat_minor,
        nbformat,
      },
      cells: this.#list.trails.map(({ map }) => readCell(map!)),
    };
  }

  #load(
    { nbformat, nbformat_minor, metadata, ...extra }: Header,
    cells: RawCell[],
    loading: Loading,
  ): void {
    const reload = planReload(this.#list, cells, loading);
    const versions = Object.entries({ nbformat, nbformat_minor }).filter(
      ([key, value]) => !equalJSON(this.ymeta.get(key), value),
    );
    if (
      !reload &&
      !versions.length &&
      this.#metadata.holds(metadata) &&
      equalJSON(this.#extra, extra)
    )
      return;
    this.transact(() => {
      for (const [key, value] of versions) this.ymeta.set(key, value);
      this.#metadata.load(metadata);
      setEntries(this.#extra, extra);
      this.dirty = true;
      reload?.();
    });
  }

  #editList<T>(edit: () => T): T {
    let result!: T;
    this.transact(() => {
      result = edit();
    });
    this.dirty = true;
    return result;
  }

  #listStranded(): void {
    const previous = this.#stranded;
    this.#stranded = strandedEdits(this.#list.rescue, previous, (change, isEdit) => {
      if (this.isDisposed) return;
      if (isEdit) this.#editList(change);
      else this.transact(change, false);
    });
    if (this.#stranded !== previous) this.#strandedChanged.emit();
  }

  #setMetadata(entries: JSONObject, reported: string[]): void {
    if (equalJSON(this.#metadata.all(), entries)) return;
    this.transact(() => this.#metadata.set(entries, reported));
    if (this.#metadata.isShared) this.dirty = true;
  }

  readonly #onMetaChanged = (events: Y.YEvent<any>[]): void => {
    const metadataChange = mapChanges(events, this.ymeta, 'metadata');
    if (metadataChange) {
      for (const change of describeChanges(metadataChange, (key) => this.getMetadata(key))) {
        this._metadataChanged.emit(change);
      }
      this._changed.emit({ metadataChange });
    }
    const keys = events.find(({ target }) => target === this.ymeta)?.keys;
    for (const key of ['nbformat', 'nbformat_minor'] as const) {
      if (!keys?.has(key)) continue;
      const oldValue = readJSON(keys.get(key)!.oldValue) as number | undefined;
      this._changed.emit({ nbformatChanged: { key, oldValue, newValue: this[key] } });
    }
    if (this.#metadata.isDue) this.transact(() => this.#metadata.flush(), false);
  };
}
