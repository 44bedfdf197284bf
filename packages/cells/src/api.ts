/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-namespace -- the signatures of @jupyter/ydoc */
import type * as nbformat from '@jupyterlab/nbformat';
import type { PartialJSONValue } from '@lumino/coreutils';
import type { ISignal } from '@lumino/signaling';
import type {
  Delta,
  DocumentChange,
  IMapChange,
  ISharedDocument,
  ISharedText,
  IYText,
  JupyterLabOptions,
  MapChanges,
  SourceChange,
} from '@ydocs/core';
import type * as Y from 'yjs';

/** Whether a kernel is working on a cell. */
export type IExecutionState = 'running' | 'idle';

/** What a cell reports. */
export type CellChange = SourceChange & {
  /** The attachments were replaced. */
  attachmentsChange?: { oldValue?: nbformat.IAttachments; newValue?: nbformat.IAttachments };
  /** Outputs were added or removed. */
  outputsChange?: Delta<Y.Map<any>>;
  /** The text of a stream output changed. The insertions are strings. */
  streamOutputChange?: Delta<Y.Text>;
  /** The execution count was set. */
  executionCountChange?: { oldValue?: number; newValue?: number };
  /** The execution state was set. */
  executionStateChange?: { oldValue?: IExecutionState; newValue?: IExecutionState };
  /** Keys of the metadata changed. */
  metadataChange?: MapChanges;
};

/** What a notebook reports. Changes inside a cell come from that cell. */
export type NotebookChange = DocumentChange & {
  /** Cells were added or removed. A move is one of each. */
  cellsChange?: Delta<ISharedCell[]>;
  /** Keys of the metadata changed. */
  metadataChange?: MapChanges;
  /** `nbformat` or `nbformat_minor` was set. */
  nbformatChanged?: { key: string; oldValue?: number; newValue?: number };
};

/** What all cells have. */
export interface ISharedBaseCell<
  Metadata extends nbformat.IBaseCellMetadata = nbformat.IBaseCellMetadata,
> extends ISharedText {
  /** `code`, `markdown`, `raw`, or a type of a later format. */
  readonly cell_type: nbformat.CellType | string;
  /** Emitted after each local or remote change. */
  readonly changed: ISignal<this, CellChange>;
  /** Unique in the notebook. */
  readonly id: string;
  /** Whether there is no notebook. */
  readonly isStandalone: boolean;
  /** A copy of the metadata; assigning replaces it. */
  metadata: Partial<Metadata>;
  /** Emitted for each key of the metadata whose value changed. */
  readonly metadataChanged: ISignal<this, IMapChange>;
  /** The notebook that holds the cell. */
  readonly notebook: ISharedNotebook | null;
  /** Whether the notebook has unsaved edits. */
  dirty: boolean;
  /** The same as `id`. */
  getId(): string;
  /** Removes one key of the metadata. */
  deleteMetadata(key: string): void;
  /** A copy of the metadata. */
  getMetadata(): Partial<Metadata>;
  /** A copy of one value of the metadata. */
  getMetadata(key: string): PartialJSONValue | undefined;
  /** Replaces the metadata. */
  setMetadata(metadata: Partial<Metadata>): void;
  /** Writes one value of the metadata. */
  setMetadata(metadata: string, value: PartialJSONValue): void;
  /** A copy of the cell as nbformat has it. */
  toJSON(): nbformat.IBaseCell;
}

/** A cell that a kernel runs. */
export interface ISharedCodeCell extends ISharedBaseCell<nbformat.IBaseCellMetadata> {
  /** The kind of cell. */
  cell_type: 'code';
  /** The prompt number; null if it has not run. */
  execution_count: nbformat.ExecutionCount;
  /** Shared, but not saved. */
  executionState: IExecutionState;
  /** A copy of the outputs; assigning replaces them. */
  outputs: Array<nbformat.IOutput>;
  /** A copy of the outputs. */
  getOutputs(): Array<nbformat.IOutput>;
  /** Replaces the outputs. */
  setOutputs(outputs: Array<nbformat.IOutput>): void;
  /** Replaces the outputs in `[start, end)`. */
  updateOutputs(start: number, end: number, outputs: Array<nbformat.IOutput>): void;
  /** Removes the outputs. */
  clearOutputs(origin: any): void;
  /** A copy of the cell as nbformat has it. */
  toJSON(): nbformat.IBaseCell;
}

/** A cell that can carry files. */
export interface ISharedAttachmentsCell extends ISharedBaseCell<nbformat.IBaseCellMetadata> {
  /** A copy of the files by name; assigning replaces them. */
  attachments?: nbformat.IAttachments;
  /** A copy of the files by name. */
  getAttachments(): nbformat.IAttachments | undefined;
  /** Replaces the files; `undefined` removes them. */
  setAttachments(attachments: nbformat.IAttachments | undefined): void;
}

/** A cell of prose. */
export interface ISharedMarkdownCell extends ISharedAttachmentsCell {
  /** The kind of cell. */
  cell_type: 'markdown';
  /** A copy of the cell as nbformat has it. */
  toJSON(): nbformat.IMarkdownCell;
}

/** A cell that is neither run nor rendered. */
export interface ISharedRawCell extends ISharedAttachmentsCell {
  /** The kind of cell. */
  cell_type: 'raw';
  /** A copy of the cell as nbformat has it. */
  toJSON(): nbformat.IRawCell;
}

/** A cell of a type that a later format defines. */
export interface ISharedUnrecognizedCell extends ISharedBaseCell<nbformat.IBaseCellMetadata> {
  /** The kind of cell. */
  cell_type: string;
  /** A copy of the cell with all its keys. */
  toJSON(): nbformat.IUnrecognizedCell;
}

/** A cell of any type. */
export type ISharedCell =
  ISharedCodeCell | ISharedRawCell | ISharedMarkdownCell | ISharedUnrecognizedCell;

/** Types for making cells. */
export declare namespace SharedCell {
  /** A cell as plain data. Only `cell_type` is required. */
  type Cell = (
    | Partial<nbformat.IRawCell>
    | Partial<nbformat.ICodeCell>
    | Partial<nbformat.IMarkdownCell>
    | Partial<nbformat.IBaseCell>
  ) & { cell_type: string };

  /** What a cell's constructor takes. */
  interface IOptions extends JupyterLabOptions {
    /** The notebook that holds the cell. */
    notebook?: ISharedNotebook;
  }
}

/** A list of cells with metadata. It is declared with the cells because each refers to the other. */
export interface ISharedNotebook extends ISharedDocument {
  /** Emitted after each local or remote change to the list, metadata, format or state. */
  readonly changed: ISignal<this, NotebookChange>;
  /** Emitted for each key of the metadata whose value changed. */
  readonly metadataChanged: ISignal<this, IMapChange>;
  /** The cells in order, current inside a transaction unless `jupyterLabMode` is on. Do not change the array. */
  readonly cells: ISharedCell[];
  /** Whether each cell has an undo history of its own. */
  readonly disableDocumentWideUndoRedo?: boolean;
  /** A copy of the metadata; assigning replaces it. */
  metadata: nbformat.INotebookMetadata;
  /** The format's minor version. */
  readonly nbformat_minor: number;
  /** The format's major version. */
  readonly nbformat: number;
  /** Removes one key of the metadata. */
  deleteMetadata(key: string): void;
  /** A copy of the metadata. */
  getMetadata(): nbformat.INotebookMetadata;
  /** A copy of one value of the metadata. */
  getMetadata(key: string): PartialJSONValue | undefined;
  /** Replaces the metadata. */
  setMetadata(metadata: nbformat.INotebookMetadata): void;
  /** Writes one value of the metadata. */
  setMetadata(metadata: string, value: PartialJSONValue): void;
  /** Writes the given keys of the metadata and leaves the others. */
  updateMetadata(value: Partial<nbformat.INotebookMetadata>): void;
  /** Appends a cell. */
  addCell(cell: SharedCell.Cell): ISharedCell;
  /** The cell at an index. */
  getCell(index: number): ISharedCell;
  /** Inserts a cell before `index`. */
  insertCell(index: number, cell: SharedCell.Cell): ISharedCell;
  /** Inserts cells before `index`. */
  insertCells(index: number, cells: Array<SharedCell.Cell>): ISharedCell[];
  /** Moves a cell so that it ends up at `toIndex`. */
  moveCell(fromIndex: number, toIndex: number): void;
  /** Moves `n` cells. `toIndex` is where the first ends up when moving up, else the last. */
  moveCells(fromIndex: number, toIndex: number, n?: number): void;
  /** Removes a cell. */
  deleteCell(index: number): void;
  /** Removes the cells in `[from, to)`. */
  deleteCellRange(from: number, to: number): void;
  /** Makes the notebook equal to `value` by a minimal change. */
  fromJSON(value: nbformat.INotebookContent): void;
  /** A copy of the notebook as nbformat has it. */
  toJSON(): nbformat.INotebookContent;
}

/** Types for making notebooks. */
export declare namespace ISharedNotebook {
  /** What `YNotebook.create` takes. */
  interface IOptions extends JupyterLabOptions {
    /** Gives each cell an undo history of its own. The notebook's then covers the list. */
    disableDocumentWideUndoRedo?: boolean;
    /** The first content. */
    data?: Partial<nbformat.INotebookContent>;
  }
}

/** A notebook as its cells see it. */
export interface IYNotebook extends ISharedNotebook {
  /** The cells in order, with their live texts. */
  readonly cells: (ISharedCell & IYText & { readonly ymodel: Y.Map<any> })[];
  /** The cell at an index. */
  getCell(index: number): IYNotebook['cells'][number];
  /** What a provider syncs. */
  readonly ydoc: Y.Doc;
  /** The live map of the format's version and the metadata. */
  readonly ymeta: Y.Map<any>;
  /** The live map behind `state`. */
  readonly ystate: Y.Map<any>;
  /** The notebook's history. */
  readonly undoManager: Y.UndoManager;
}
