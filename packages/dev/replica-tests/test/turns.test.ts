import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import { Random, send, sync, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';

const count = Number(process.env.YDOCS_SEEDS ?? 60);

/** Cells that are equal, alike or empty, so that a guess at what was copied can go wrong. */
const SOURCES = [
  'df.head()',
  'df.head()',
  '',
  'a = 1\nb = 2',
  'b = 2',
  'x = "😀"\nprint(x)\nprint(x)',
];

const sourcesOf = (notebook: any): string[] => notebook.cells.map((cell: any) => cell.getSource());
const code = (source: string): any => ({ cell_type: 'code', source, metadata: {} });

function replace(notebook: any, index: number, count: number, cells: object[]) {
  notebook.transact(() => {
    notebook.deleteCellRange(index, index + count);
    notebook.insertCells(index, cells);
  });
}

function step(notebook: any, random: Random): string {
  const { length } = notebook.cells;
  const [i, j] = [random.int(length), random.int(length)];
  const cell = notebook.cells[i];
  const source: string = cell.getSource();
  const at = Math.max(0, source.indexOf('\n'));
  const isExact = !!notebook.splitCell && random.oneIn(2);
  const steps = {
    type: () => cell.updateSource(source.length, source.length, '\nprint(y)'),
    move: () => notebook.moveCell(i, j),
    duplicate: () => notebook.insertCell(i + random.int(2), code(source)),
    paste: () => notebook.insertCell(j, code(random.pick(SOURCES))),
    retype: () => replace(notebook, i, 1, [{ ...code(source), id: cell.id, cell_type: 'raw' }]),
    split() {
      if (isExact) notebook.splitCell(i, [at]);
      else replace(notebook, i, 1, [source.slice(0, at), source.slice(at).trimStart()].map(code));
    },
    merge() {
      if (i + 1 === length) return;
      if (isExact) notebook.mergeCells(i, 2);
      else replace(notebook, i, 2, [code(`${source}\n\n${notebook.cells[i + 1].getSource()}`)]);
    },
    // The step is taken back at once: stock's undo doubles a cell that a peer has changed since.
    'merge and undo'() {
      if (i + 1 === length) return;
      steps.merge();
      notebook.undo();
    },
    'split and undo'() {
      steps.split();
      notebook.undo();
    },
  };
  const name = random.pick(Object.keys(steps));
  steps[name]();
  return `${name} ${i} ${j}`;
}

describe.each(['ydocs', 'stock'])('ydocs and %s, taking turns', (kind) => {
  // Whether stock had seen a typed line break that its split leaves out cannot always be told.
  const look = (notebook: any) =>
    sourcesOf(notebook).map((source) =>
      kind === 'stock' ? source.trim().replace(/\n+/g, '\n') : source,
    );

  it.each(['one by one', 'in a batch'])('see just what the author saw, with updates %s', (mode) => {
    for (let seed = 0; seed < count; seed++) {
      const random = new Random(seed);
      const cells = Array.from({ length: 4 }, () => code(random.pick(SOURCES)));
      const people: any[] = [
        new YNotebook(),
        kind === 'stock' ? new StockNotebook() : new YNotebook(),
      ];
      people[0].initialize({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells });
      send(people[0], people[1]);
      const story = [JSON.stringify(sourcesOf(people[0]))];
      for (let turn = 0; turn < 6; turn++) {
        const [author, other] = turn % 2 ? people : people.toReversed();
        author.undoManager.captureTimeout = 0;
        const updates = updatesOf(author, () => {
          for (let n = random.int(3); n >= 0; n--) story.push(step(author, random));
        });
        const expected = look(author);
        story.push(`sync ${JSON.stringify(expected)}`);
        if (mode === 'one by one') for (const update of updates) Y.applyUpdate(other.ydoc, update);
        sync(other, author);
        expect(people.map(look), `seed ${seed}: ${story.join(', ')}`).toEqual([expected, expected]);
      }
      for (const notebook of people) notebook.dispose();
    }
  });
});
