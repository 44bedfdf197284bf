import { YNotebook } from '@ydocs/notebook';
import { send } from '@ydocs/test-helpers';

export const code = (id: string | undefined, source: string, more = {}): any => ({
  ...(id && { id }),
  cell_type: 'code',
  source,
  metadata: {},
  outputs: [],
  execution_count: null,
  ...more,
});

export const content = (cells: any[], more = {}): any => ({
  nbformat: 4,
  nbformat_minor: 5,
  metadata: {},
  cells,
  ...more,
});

export const abc = () => content([code('a', 'alpha'), code('b', 'beta'), code('c', 'gamma')]);

export const stream = (text: unknown): any => ({ output_type: 'stream', name: 'stdout', text });

/** The notebook in format 4.`minor`, which before 4.5 has no ids. */
export const inFormat = (minor: number, json: any) => ({
  ...json,
  nbformat_minor: minor,
  cells: json.cells.map((cell: any) => ({ ...cell, id: minor > 4 ? cell.id : undefined })),
});

/** Replicas of one notebook, with nothing to undo and each edit an undo step of its own. */
export function replicas(count: number, { perCell = false, source = abc() } = {}): YNotebook[] {
  const all = Array.from(
    { length: count },
    () => new YNotebook({ disableDocumentWideUndoRedo: perCell }),
  );
  all[0].setSource(source);
  all[0].clearUndoHistory();
  for (const notebook of all) {
    send(all[0], notebook);
    for (const model of [notebook, ...notebook.cells]) model.undoManager!.captureTimeout = 0;
  }
  return all;
}

export const sources = (notebook: YNotebook) => notebook.cells.map((cell) => cell.getSource());
export const ids = (notebook: YNotebook) => notebook.cells.map((cell) => cell.id);
export const cell = (notebook: YNotebook, id: string): any => notebook.getCellById(id);

export function append(notebook: YNotebook, id: string, text: string): void {
  const { length } = cell(notebook, id).getSource();
  cell(notebook, id).updateSource(length, length, text);
}
