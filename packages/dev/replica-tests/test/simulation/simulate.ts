import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import { validateNotebook } from '@ydocs/schema';
import { Random, send, updatesOf, weighted } from '@ydocs/test-helpers';
import { expect } from 'vitest';
import { Network } from './network.js';
import { Marks, operations } from './operations.js';
import { Oracle } from './oracle.js';

const choices = weighted(Object.entries(operations).map(([name, [weight]]) => [name, weight]));
const plain = (notebook: any) => JSON.parse(JSON.stringify(notebook.toJSON()));

/** Rebuilds the cells and their texts from signals alone, as a frontend does. */
function mirror(notebook: YNotebook): () => string[] {
  const follow = (cell: any) => {
    const view = { text: cell.getSource() as string };
    cell.changed.connect((_: unknown, { sourceChange = [] }: any) => {
      let at = 0;
      for (const { retain = 0, insert = '', delete: count = 0 } of sourceChange) {
        view.text = view.text.slice(0, at) + insert + view.text.slice(at + count);
        at += retain + insert.length;
      }
    });
    return view;
  };
  const views = notebook.cells.map(follow);
  notebook.changed.connect((_, { cellsChange = [] }) => {
    let at = 0;
    for (const { retain = 0, insert = [], delete: count = 0 } of cellsChange) {
      views.splice(at, count, ...insert.map(follow));
      at += retain + insert.length;
    }
  });
  return () => views.map(({ text }) => text);
}

/** One seeded run. With `stock`, some replicas are @jupyter/ydoc's, and only convergence holds. */
export function simulate(
  seed: number,
  stock: boolean,
): { replicas: number; pairs: number; swapped: number } {
  const random = new Random(seed);
  const marks = new Marks();
  const cells = Array.from({ length: 1 + random.int(3) }, () => marks.cell());
  const content = { nbformat: 4, nbformat_minor: 5, metadata: {}, cells };
  const options = { disableDocumentWideUndoRedo: random.oneIn(2) };
  const notebooks: any[] = Array.from({ length: 2 + random.int(4) }, (_, i) => {
    const isStock = stock && i > 0 && (i === 1 || random.oneIn(2));
    const notebook = isStock ? new StockNotebook(options) : new YNotebook(options);
    notebook.ydoc.clientID = 8 * (1 + random.int(2 ** 28)) + i;
    return notebook;
  });
  const ours: YNotebook[] = notebooks.filter((notebook) => notebook instanceof YNotebook);
  if (random.oneIn(2)) for (const notebook of ours) notebook.initialize(content);
  else ours[0].fromJSON(content);
  ours[0].clearUndoHistory();

  const shape = random.pick(['mesh', 'gossip', 'relay', 'relay without gc'] as const);
  const network = new Network(
    notebooks.map(({ ydoc }) => ydoc),
    random,
    shape,
  );
  const mirrors = ours.map(mirror);
  const oracle = new Oracle(content);
  const chatter = 1 + random.int(4);
  for (let step = 0; step < 40; step++) {
    const notebook = random.pick(notebooks);
    const cell: any = random.pick(notebook.cells);
    const name = cell ? random.pick(choices) : random.pick(['undo', 'insert']);
    // Steps are joined or parted by the seed, not by the clock.
    for (const manager of [notebook.undoManager, cell?.undoManager]) {
      if (manager) manager.captureTimeout = random.oneIn(4) ? Infinity : 0;
    }
    const run = () => operations[name][1]({ notebook, cell, random, marks });
    if (!stock) oracle.watch(notebook, /^(un|re)do(Cell)?$/.test(name), run);
    else run();
    if (random.oneIn(chatter)) network.step();
  }
  network.drain();

  const result = plain(ours[0]);
  for (const notebook of notebooks) {
    expect(notebook.ydoc.getArray('cells').toJSON()).toEqual(
      ours[0].ydoc.getArray('cells').toJSON(),
    );
    expect(notebook.cells.map((cell: any) => cell.getSource())).toEqual(
      result.cells.map((cell: any) => cell.source),
    );
  }
  ours.forEach((notebook, i) => {
    expect(plain(notebook)).toEqual(result);
    expect(mirrors[i]()).toEqual(result.cells.map((cell: any) => cell.source));
  });
  expect(new Set(result.cells.map((cell: any) => cell.id)).size).toBe(result.cells.length);
  const late = new YNotebook();
  expect(updatesOf(late, () => send(ours[0], late))).toHaveLength(1);
  expect(plain(late)).toEqual(result);
  for (const notebook of notebooks) notebook.dispose();
  if (stock) return { replicas: notebooks.length, pairs: 0, swapped: 0 };
  expect(validateNotebook(result).issues).toEqual([]);
  return { replicas: notebooks.length, ...oracle.check(result) };
}
