import assert from 'node:assert/strict';
import { YFile as StockFile } from '@jupyter/ydoc';
import type { YCodeCell } from '@ydocs/cells';
import { YFile } from '@ydocs/file';
import type { YNotebook } from '@ydocs/notebook';
import * as Y from 'yjs';
import {
  compare,
  figure,
  heapOf,
  median,
  readTrace,
  table,
  type Trace,
  type Trial,
} from '../measure.js';
import { content, inserted, notebooks, type Notebook } from '../models/notebooks.js';

const SIZES = (process.env.CELLS ?? '2000').split(',').map(Number);
const ROUNDS = Number(process.env.ROUNDS ?? 9);
const KEYSTROKES = 2000;
const APPENDS = 5000;
const LIST_EDITS = 100;

type Work = (create: () => Notebook, cells: number) => Trial;

function loaded(create: () => Notebook, cells: number): Notebook {
  const notebook = create();
  notebook.fromJSON(content(cells));
  notebook.watch();
  return notebook;
}

function typeInto(notebook: Notebook, cells: number): void {
  for (let i = 0; i < KEYSTROKES; i++) notebook.type(cells >> 1, 10 + i, 'x');
}

function heard(notebook: Notebook, count: number): Omit<Trial, 'run'> {
  return {
    check: () => assert.equal(notebook.seen, notebook.model ? count : 0),
    dispose: notebook.dispose,
  };
}

function holds(notebook: Notebook, cells: number): Omit<Trial, 'run'> {
  return {
    check: () => assert.equal(notebook.toJSON().cells.length, cells),
    dispose: notebook.dispose,
  };
}

/** Edits of the list at places all over it. Each changes its length by `growth`. */
function listWork(growth: number, edit: (model: YNotebook, index: number) => unknown): Work {
  return (create, cells) => {
    const notebook = loaded(create, cells);
    const run = (): void => {
      for (let i = 0; i < LIST_EDITS; i++) edit(notebook.model!, (i * 37) % (cells - LIST_EDITS));
    };
    return { run, ...holds(notebook, cells + growth * LIST_EDITS) };
  };
}

const works: Record<string, Work> = {
  '2,000 keystrokes': (create, cells) => {
    const notebook = loaded(create, cells);
    return { run: () => typeInto(notebook, cells), ...heard(notebook, KEYSTROKES) };
  },
  'Receiving them': (create, cells) => {
    const author = loaded(notebooks.yjs, cells);
    const notebook = create();
    Y.applyUpdate(notebook.doc, Y.encodeStateAsUpdate(author.doc));
    notebook.watch();
    const updates: Uint8Array[] = [];
    author.doc.on('update', (update) => updates.push(update));
    typeInto(author, cells);
    return {
      run: () => updates.splice(0).forEach((update) => Y.applyUpdate(notebook.doc, update)),
      ...heard(notebook, KEYSTROKES),
    };
  },
  '5,000 stream appends': (create, cells) => {
    const notebook = loaded(create, cells);
    const run = (): void => {
      for (let i = 0; i < APPENDS; i++) notebook.stream(cells >> 1, 'step done\n');
    };
    return { run, ...heard(notebook, APPENDS * 10) };
  },
  'Adding 100 cells, one by one': listWork(1, (model, index) =>
    model.insertCell(index, { cell_type: 'code', source: 'frame.head()' }),
  ),
  'Moving 100 cells, one by one': listWork(0, (model, index) => model.moveCell(index, index + 1)),
  'Deleting 100 cells, one by one': listWork(-1, (model, index) => model.deleteCell(index)),
  'Reload, one cell changed': (create, cells) => {
    const notebook = loaded(create, cells);
    const changed = content(cells);
    changed.cells[cells >> 1].source += '\nframe.tail()';
    return { run: () => notebook.fromJSON(changed), ...holds(notebook, cells) };
  },
  '`fromJSON`': (create, cells) => {
    const notebook = create();
    const inputs = [content(cells)];
    return { run: () => notebook.fromJSON(inputs.pop()!), ...holds(notebook, cells) };
  },
  Joining: (create, cells) => {
    const notebook = create();
    const updates = [Y.encodeStateAsUpdate(loaded(notebooks.yjs, cells).doc)];
    return { run: () => Y.applyUpdate(notebook.doc, updates.pop()!), ...holds(notebook, cells) };
  },
  '`toJSON`': (create, cells) => {
    const notebook = loaded(create, cells);
    const run = (): void => {
      notebook.toJSON();
    };
    return { run, ...holds(notebook, cells) };
  },
};

function replay(trace: Trace, file?: YFile): Trial {
  const doc = file?.ydoc ?? new Y.Doc();
  const text = doc.getText('source');
  let seen = 0;
  file?.changed.connect((_, { sourceChange }) => {
    seen += inserted(sourceChange);
  });
  const edit = (start: number, count: number, value: string): void =>
    file
      ? file.updateSource(start, start + count, value)
      : doc.transact(() => {
          text.insert(start, value);
          text.delete(start + value.length, count);
        });
  return {
    run: () => trace.txns.forEach(({ patches }) => patches.forEach((patch) => edit(...patch))),
    check: () => assert.ok(text.toString() === trace.endContent && (seen > 0 || !file)),
    dispose: () => (file ? file.dispose() : doc.destroy()),
  };
}

export default async function run(): Promise<void> {
  // Stock makes Yjs warn several times for each cell; printing that is not what is compared.
  const { warn } = console;
  console.warn = (): void => undefined;
  try {
    await compareAll();
    replaceOutputs();
  } finally {
    console.warn = warn;
  }
}

/** A progress widget. Stock is left out, since it would take minutes. */
function replaceOutputs(): void {
  const batch = 2000;
  const { model, dispose } = loaded(notebooks.ydocs, 2000);
  const cell = model!.getCell(1000) as YCodeCell;
  const times = Array.from({ length: 30 }, (_, round) => {
    const start = performance.now();
    for (let i = 0; i < batch; i++) {
      cell.setOutputs([
        { output_type: 'display_data', data: { 'text/plain': `${round} ${i}` }, metadata: {} },
      ]);
    }
    return ((performance.now() - start) * 1000) / batch;
  });
  assert.equal(cell.outputs.length, 1);
  dispose();
  console.log();
  const row = table('Replacing an output', 'First 10,000, µs', 'Last 10,000, µs', 'Ratio');
  const [first, last] = [times.slice(0, 5), times.slice(-5)].map(median);
  row('60,000 times', first, last, `${figure(last / first)}x`);
}

async function compareAll(): Promise<void> {
  const row = table(
    'Work',
    'Cells',
    'ydocs ms',
    'Stock ms',
    'Yjs ms',
    'Faster than stock',
    'Of bare Yjs',
    'Empty hooks, of bare Yjs',
    'Heap MB: ydocs, stock, Yjs',
  );
  const report = async (
    work: string,
    cells: number | string,
    contenders: Record<string, () => Trial>,
  ): Promise<void> => {
    const { ydocs, stock, yjs, hooked } = await compare(contenders, ROUNDS);
    const heaps: string[] = [];
    for (const [who, prepare] of Object.entries(contenders))
      if (who !== 'hooked') heaps.push(figure(await heapOf(prepare)));
    row(
      work,
      cells,
      ydocs.ms,
      stock.ms,
      yjs?.ms ?? '-',
      `${figure(stock.ms / ydocs.ms)}x`,
      yjs ? `${figure(ydocs.ms / yjs.ms)}x` : '-',
      hooked ? `${figure(hooked.ms / yjs.ms)}x` : '-',
      heaps.join(', '),
    );
  };
  for (const [name, work] of Object.entries(works)) {
    for (const cells of SIZES) {
      // Bare Yjs has no reload, and no cells to keep in line with its list.
      const isLeftOut: Record<string, boolean> = {
        yjs: /^Reload|one by one/.test(name),
        hooked: !/keystrokes|^Receiving|appends/.test(name),
      };
      const entries = Object.entries(notebooks).filter(([who]) => !isLeftOut[who]);
      const contenders = entries.map(
        ([who, create]) => [who, (): Trial => work(create, cells)] as const,
      );
      await report(name, cells, Object.fromEntries(contenders));
    }
  }
  const trace = readTrace('sveltecomponent');
  if (!trace) return;
  const contenders = {
    ydocs: (): Trial => replay(trace, new YFile()),
    stock: (): Trial => replay(trace, new StockFile() as unknown as YFile),
    yjs: (): Trial => replay(trace),
  };
  await report('Recorded typing on a `YFile`', '-', contenders);
}
