// How the cost of rescuing edits grows: each work runs at a usual size, and at ten times that.
import assert from 'node:assert/strict';
import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import * as Y from 'yjs';
import { compare, figure, table, type Trial } from '../measure.js';
import { content, type Content } from '../models/notebooks.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** How many updates of a long series are timed. */
const LAST = 10;

const lines = (count: number, name = 'value'): string =>
  Array.from({ length: count }, (_, i) => `${name}_${i} = load(${i * 7})\n`).join('');

/** The replica that is timed, and peers whose updates it has yet to get. */
class Scene {
  readonly holder = new YNotebook();
  readonly #first: Uint8Array;
  readonly #updates: Uint8Array[] = [];

  constructor(first: Content) {
    this.holder.initialize(first);
    this.#first = Y.encodeStateAsUpdate(this.holder.ydoc);
  }

  edit(kind: 'ydocs' | 'stock', change: (notebook: YNotebook) => void): this {
    const peer = kind === 'stock' ? (new StockNotebook() as unknown as YNotebook) : new YNotebook();
    Y.applyUpdate(peer.ydoc, this.#first);
    peer.ydoc.on('update', (update) => this.#updates.push(update));
    change(peer);
    peer.dispose();
    return this;
  }

  /** Delivers all but the last few updates before the timing starts. */
  timeLast(): this {
    for (const update of this.#updates.splice(0, this.#updates.length - LAST))
      Y.applyUpdate(this.holder.ydoc, update);
    return this;
  }

  expect(holds: (notebook: YNotebook) => boolean): Trial {
    const { holder } = this;
    return {
      run: () => this.#updates.splice(0).forEach((update) => Y.applyUpdate(holder.ydoc, update)),
      check: () => assert.ok(holds(holder)),
      dispose: () => holder.dispose(),
    };
  }
}

function sceneWith(source: string): Scene {
  const first = content(3);
  first.cells[0].source = source;
  return new Scene(first);
}

const marksIn = (text: string): number => text.split('!').length - 1;
const shows =
  (count: number) =>
  (notebook: YNotebook): boolean =>
    marksIn(notebook.cells.map(({ source }) => source).join()) === count;

/** Types marks into the first cell, each `step` characters after the last. */
const typing =
  (count: number, step: number) =>
  (notebook: YNotebook): void => {
    for (let i = 0; i < count; i++) notebook.getCell(0).updateSource(i * step, i * step, '!');
  };

const works: [name: string, usual: number, (size: number) => Trial][] = [
  [
    "Stock's move of a cell of N lines, typed in meanwhile",
    500,
    (size) =>
      sceneWith(lines(size))
        .edit('ydocs', typing(10, size))
        .edit('stock', (notebook) => notebook.moveCell(0, 1))
        .expect(shows(10)),
  ],
  [
    'A move, after typing in N places',
    500,
    (size) =>
      sceneWith(lines(size))
        .edit('ydocs', (notebook) => notebook.transact(() => typing(size, 9)(notebook)))
        .edit('ydocs', (notebook) => notebook.moveCell(0, 1))
        .expect(shows(size)),
  ],
  [
    'The last 10 of N keystrokes that come one by one after a move',
    30,
    (size) =>
      sceneWith(lines(10))
        .edit('ydocs', (notebook) => notebook.moveCell(0, 1))
        .edit('ydocs', typing(size, 1))
        .timeLast()
        .expect(shows(size)),
  ],
  [
    'The same after a deletion',
    30,
    (size) =>
      sceneWith(lines(10))
        .edit('ydocs', (notebook) => notebook.deleteCell(0))
        .edit('ydocs', typing(size, 1))
        .timeLast()
        .expect(({ stranded }) => marksIn(stranded[0].text) === size),
  ],
  [
    "The last 10 of stock's N moves of one cell",
    30,
    (size) =>
      sceneWith(lines(10))
        .edit('ydocs', typing(1, 1))
        .edit('stock', (notebook) => {
          for (let i = 0; i < size; i++) notebook.moveCell(i % 2, 1 - (i % 2));
        })
        .timeLast()
        .expect(shows(1)),
  ],
  [
    'The last 10 of N splits of one cell',
    12,
    (size) =>
      sceneWith(lines(size + 1))
        .edit('ydocs', typing(1, 1))
        .edit('ydocs', (notebook) => {
          for (let i = 0; i < size; i++)
            notebook.splitCell(i, [notebook.getCell(i).source.indexOf('\n')]);
        })
        .timeLast()
        .expect(shows(1)),
  ],
  [
    "Stock's reload of N cells, every tenth changed",
    200,
    (size) => {
      const changed = content(size);
      for (let i = 0; i < size; i += 10) changed.cells[i].source += lines(1, `new${i}`);
      return new Scene(content(size))
        .edit('ydocs', typing(1, 1))
        .edit('stock', (notebook) => notebook.fromJSON(changed))
        .expect(shows(1));
    },
  ],
];

export default async function run(): Promise<void> {
  // Stock makes Yjs warn several times for each cell.
  const { warn } = console;
  console.warn = (): void => undefined;
  const row = table('What a replica receives', 'N', 'ms', 'ms at 10 N', 'Growth');
  for (const [name, size, work] of works) {
    const { usual, large } = await compare(
      { usual: () => work(size), large: () => work(10 * size) },
      ROUNDS,
    );
    row(name, size, usual.ms, large.ms, `${figure(large.ms / usual.ms)}x`);
  }
  console.warn = warn;
}
