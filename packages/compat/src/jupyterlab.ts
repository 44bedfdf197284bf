// The same exports as the main entry, with `jupyterLabMode` on in every class.
import * as cells from '@ydocs/cells';
import { standaloneCell } from '@ydocs/cells/internal';
import type { YDocument } from '@ydocs/core';
import * as file from '@ydocs/file';
import * as notebook from '@ydocs/notebook';

export * from './index.js';

const MODE = { jupyterLabMode: true };

/** A shared text file that clamps a range which is out of bounds. */
export class YFile extends file.YFile {
  /** Wraps the given `Y.Doc`, or a new one. */
  constructor(options?: YDocument.IOptions) {
    super({ ...options, ...MODE });
  }

  /** Makes an empty file. */
  static override create(): YFile {
    return new YFile();
  }
}

/** A shared notebook whose `cells` change when `cellsChange` is emitted, and that clamps indexes. */
export class YNotebook extends notebook.YNotebook {
  /** Wraps the given `Y.Doc`, or a new one, which stays empty until it is loaded or synced. */
  constructor(options?: ConstructorParameters<typeof notebook.YNotebook>[0]) {
    super({ ...options, ...MODE });
  }

  /** Makes a notebook that holds `data`, by default no cells in format 4.5. */
  static override create({
    data,
    ...options
  }: cells.ISharedNotebook.IOptions & YDocument.IOptions = {}): YNotebook {
    const model = new YNotebook(options);
    model.setSource({ ...data, cells: data?.cells ?? [] } as notebook.NotebookSource);
    return model;
  }
}

/** Makes a cell outside any notebook, which clamps a range that is out of bounds. */
export function createStandaloneCell(cell: cells.SharedCell.Cell): cells.YCellType {
  return standaloneCell(cell, MODE);
}
