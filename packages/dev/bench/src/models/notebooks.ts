import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import * as Y from 'yjs';

export type Content = Parameters<YNotebook['fromJSON']>[0];
type Delta = { insert?: unknown; retain?: number; delete?: number }[];

/** The same work on each contender. `seen` counts the characters that listeners were told of. */
export interface Notebook {
  doc: Y.Doc;
  seen: number;
  fromJSON(content: Content): void;
  toJSON(): { cells: unknown[] };
  /** Connects to every cell and asks for its undo manager, as JupyterLab's editors do. */
  watch(): void;
  type(cell: number, index: number, text: string): void;
  stream(cell: number, text: string): void;
  /** Absent in bare Yjs. */
  model?: YNotebook;
  dispose(): void;
}

/** Parsed from JSON, so that its strings are flat and unshared as a file's are. */
export const content = (cells: number): Content =>
  JSON.parse(JSON.stringify(generate(cells))) as Content;

function generate(cells: number): Content {
  return {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: 'python3', display_name: 'Python 3' } },
    cells: Array.from({ length: cells }, (_, i) => ({
      id: `cell-${i}`,
      cell_type: 'code',
      execution_count: i + 1,
      metadata: { tags: ['step'] },
      source: `frame = load(${i})\n${'frame = frame.dropna().reset_index()\n'.repeat(4)}frame.head()`,
      outputs: [
        { output_type: 'stream', name: 'stdout', text: `loaded ${i} rows\n`.repeat(3) },
        {
          output_type: 'execute_result',
          execution_count: i + 1,
          metadata: {},
          data: {
            'text/plain': `<Frame ${i}>`,
            'text/html': `<table>${'<tr><td>1</td></tr>'.repeat(8)}</table>`,
          },
        },
      ],
    })),
  };
}

export function inserted(delta: Delta = []): number {
  let count = 0;
  for (const { insert } of delta) if (typeof insert === 'string') count += insert.length;
  return count;
}

function model(notebook: YNotebook): Notebook {
  const self: Notebook = {
    doc: notebook.ydoc,
    model: notebook,
    seen: 0,
    fromJSON: (value) => notebook.fromJSON(value),
    toJSON: () => notebook.toJSON(),
    watch: () => {
      for (const cell of notebook.cells) {
        cell.undoManager!.stopCapturing();
        cell.changed.connect((_, { sourceChange, streamOutputChange }) => {
          self.seen += inserted(sourceChange) + inserted(streamOutputChange);
        });
      }
    },
    type: (cell, index, text) => notebook.getCell(cell).updateSource(index, index, text),
    stream: (index, text) => {
      const cell = notebook.getCell(index);
      if (cell.cell_type === 'code') cell.appendStreamOutput(0, text);
    },
    dispose: () => notebook.dispose(),
  };
  return self;
}

/** The layout in Yjs alone: no undo, no copies, and no observer. */
function bare(): Notebook {
  const doc = new Y.Doc();
  const cells = doc.getArray<Y.Map<unknown>>('cells');
  const map = (value: object): Y.Map<unknown> => new Y.Map(Object.entries(value));
  const self: Notebook = {
    doc,
    seen: 0,
    fromJSON: (value) =>
      cells.push(
        value.cells.map((cell) =>
          map({
            ...cell,
            source: new Y.Text(cell.source as string),
            metadata: map(cell.metadata),
            outputs: Y.Array.from(
              (cell.outputs as { text?: string }[]).map((output) =>
                map(output.text ? { ...output, text: new Y.Text(output.text) } : output),
              ),
            ),
          }),
        ),
      ),
    toJSON: () => ({ cells: cells.toJSON() }),
    watch: () => undefined,
    type: (cell, index, text) => (cells.get(cell).get('source') as Y.Text).insert(index, text),
    stream: (cell, text) => {
      const stream = (cells.get(cell).get('outputs') as Y.Array<Y.Map<Y.Text>>).get(0).get('text')!;
      stream.insert(stream.length, text);
    },
    dispose: () => doc.destroy(),
  };
  return self;
}

/** Bare Yjs with the hooks that a model cannot do without, all of them empty. */
function hooked(): Notebook {
  const self = bare();
  const ignore = (): void => undefined;
  self.watch = (): void => {
    self.doc.on('beforeObserverCalls', ignore);
    self.doc.on('afterTransaction', ignore);
    for (const cell of self.doc.getArray<Y.Map<unknown>>('cells')) cell.observeDeep(ignore);
  };
  return self;
}

const options = { disableDocumentWideUndoRedo: true };

export const notebooks = {
  ydocs: (): Notebook => model(new YNotebook(options)),
  stock: (): Notebook => model(new StockNotebook(options) as unknown as YNotebook),
  yjs: bare,
  hooked,
};
