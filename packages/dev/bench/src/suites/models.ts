import assert from 'node:assert/strict';
import { YFile as StockFile } from '@jupyter/ydoc';
import { YFile } from '@ydocs/file';
import * as Y from 'yjs';
import { compare, figure, heapOf, readTrace, table, type Trace, type Trial } from '../measure.js';
import { content, inserted, notebooks, type Notebook } from '../models/notebooks.js';

const SIZES = (process.env.CELLS ?? '200,2000,20000').split(',').map(Number);
const KEYSTROKES = 2000;
const APPENDS = 5000;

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

function heard(notebook: Notebook, create: () => Notebook, count: number): Omit<Trial, 'run'> {
  return {
    check: () => assert.equal(notebook.seen, create === notebooks.yjs ? 0 : count),
    dispose: notebook.dispose,
  };
}

function holds(notebook: Notebook, cells: number): Omit<Trial, 'run'> {
  return {
    check: () => assert.equal(notebook.toJSON().cells.length, cells),
    dispose: notebook.dispose,
  };
}

const works: Record<string, Work> = {
  '2,000 keystrokes': (create, cells) => {
    const notebook = loaded(create, cells);
    return { run: () => typeInto(notebook, cells), ...heard(notebook, create, KEYSTROKES) };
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
      ...heard(notebook, create, KEYSTROKES),
    };
  },
  '5,000 stream appends': (create, cells) => {
    const notebook = loaded(create, cells);
    const run = (): void => {
      for (let i = 0; i < APPENDS; i++) notebook.stream(cells >> 1, 'step done\n');
    };
    return { run, ...heard(notebook, create, APPENDS * 10) };
  },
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
  } finally {
    console.warn = warn;
  }
}

async function compareAll(): Promise<void> {
  const row = table(
    'Work',
    'Cells',
    'ydocs ms',
    'Stock ms',
    'Yjs ms',
    'Faster than stock',
    'Heap MB: ydocs, stock, Yjs',
  );
  const report = async (
    work: string,
    cells: number | string,
    contenders: Record<string, () => Trial>,
  ): Promise<void> => {
    const { ydocs, stock, yjs } = await compare(contenders, cells === 20_000 ? 3 : 9);
    const heaps: string[] = [];
    for (const prepare of Object.values(contenders)) heaps.push(figure(await heapOf(prepare)));
    row(
      work,
      cells,
      ydocs.ms,
      stock.ms,
      yjs?.ms ?? '-',
      `${figure(stock.ms / ydocs.ms)}x`,
      heaps.join(', '),
    );
  };
  for (const [name, work] of Object.entries(works)) {
    for (const cells of SIZES) {
      // Bare Yjs has no reload.
      const entries = Object.entries(notebooks).filter(
        ([who]) => who !== 'yjs' || !name.startsWith('Reload'),
      );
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
