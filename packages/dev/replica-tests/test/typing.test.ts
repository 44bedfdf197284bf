import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import { send, sync, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import * as Y from 'yjs';

const code = (id: string | undefined, source: string): any => ({
  id,
  cell_type: 'code',
  source,
  metadata: {},
  outputs: [],
  execution_count: null,
});
const content = (cells = [code('a', 'one\ntwo'), code('b', 'beta')]): any => ({
  nbformat: 4,
  nbformat_minor: 5,
  metadata: {},
  cells,
});
const sources = (notebook: any) => notebook.cells.map((cell: any) => cell.getSource());
const stranded = (notebook: YNotebook) => notebook.stranded.map(({ text }) => text);
const type = (notebook: any, at: number, text: string, index = 0) =>
  notebook.cells[index].updateSource(at, at, text);

const kinds = { ydocs: () => new YNotebook(), stock: () => new StockNotebook() };

function replicas(...names: (keyof typeof kinds)[]): any[] {
  const loader = new YNotebook();
  loader.initialize(content());
  return names.map((name) => {
    const notebook = kinds[name]();
    send(loader, notebook);
    notebook.undoManager.captureTimeout = 0;
    return notebook;
  });
}

function reloaded(notebook: YNotebook): YNotebook {
  const ydoc = new Y.Doc();
  send(notebook, ydoc);
  return new YNotebook({ ydoc });
}

/** As JupyterLab does it. */
function replace(notebook: any, count: number, cells: object[]) {
  notebook.transact(() => {
    for (let i = count - 1; i >= 0; i--) notebook.deleteCell(i);
    notebook.insertCells(0, cells);
  });
}

/** Each step, with the result if `<`, `|`, `^` and `!` are typed at the ends of the first cell's lines. */
const steps: [string, (notebook: any) => void, string[]][] = [
  ['moves it', (n) => n.moveCell(0, 1), ['beta', '<one|\n^two!']],
  [
    'changes its type',
    (n) => replace(n, 1, [{ id: 'a', cell_type: 'markdown', source: 'one\ntwo' }]),
    ['<one|\n^two!', 'beta'],
  ],
  [
    'splits it',
    (n) => replace(n, 1, [code(undefined, 'one'), code(undefined, 'two')]),
    ['<one|', '^two!', 'beta'],
  ],
  [
    'merges it',
    (n) => replace(n, 2, [code(undefined, 'one\ntwo\n\nbeta')]),
    ['<one|\n^two!\n\nbeta'],
  ],
];
const exactSteps: typeof steps = [
  ['calls changeCellType', (n) => n.changeCellType(0, 'raw'), steps[1][2]],
  ['calls splitCell', (n) => n.splitCell(0, [4]), steps[2][2]],
  ['calls mergeCells', (n) => n.mergeCells(0, 2), steps[3][2]],
  [
    'loads it under another id',
    (n) => n.fromJSON(content([code('x', 'one\ntwo'), code('y', 'beta')])),
    steps[1][2],
  ],
];

function typeAtEnds(notebook: any) {
  for (const [at, text] of [
    [7, '!'],
    [4, '^'],
    [3, '|'],
    [0, '<'],
  ] as const)
    type(notebook, at, text);
}

describe.each([
  ['ydocs', 'ydocs'],
  ['ydocs', 'stock'],
  ['stock', 'ydocs'],
] as const)(
  'typing in a cell while a %s replica reshapes it, by a %s replica',
  (shaper, typist) => {
    describe.each(shaper === 'ydocs' ? [...steps, ...exactSteps] : steps)(
      'which %s',
      (_, step, expected) => {
        it.each(['typing', 'step'])('ends up at its place when the %s arrives first', (first) => {
          const [a, b] = replicas(shaper, typist);
          const updates = [updatesOf(a, () => step(a)), updatesOf(b, () => typeAtEnds(b))];
          const deliveries = [b, a].map(
            (to, i) => () => updates[i].forEach((update) => Y.applyUpdate(to.ydoc, update)),
          );
          for (const deliver of first === 'step' ? deliveries : deliveries.reverse()) deliver();
          sync(a, b);
          expect([sources(a), sources(b)]).toEqual([expected, expected]);
          expect([a.stranded ?? [], b.stranded ?? []]).toEqual([[], []]);
        });

        it('survives the typist leaving, and a reload of whoever holds it', () => {
          const [a, b, c] = replicas(shaper, typist, 'ydocs');
          step(a);
          typeAtEnds(b);
          send(b, c);
          const holder = reloaded(c);
          send(a, holder);
          expect(sources(holder)).toEqual(expected);
        });

        it('takes positions along, also for a replica that joins later', () => {
          const [a, b] = replicas(shaper, 'ydocs');
          const positions = [1, 5, 7].map((index) => b.sharedTexts.createPosition('a', index));
          step(a);
          sync(b, a);
          for (const notebook of [b, reloaded(b)]) {
            const before = positions.map((position) => {
              const { part, index } = notebook.sharedTexts.resolvePosition(position);
              return notebook.getCellById(part).getSource().slice(0, index).split('\n').at(-1);
            });
            expect(before).toEqual(['o', 't', 'two']);
          }
        });
      },
    );
  },
);

describe('a stock move', () => {
  it('does not take a doubled letter for the one that was there', () => {
    const [a, b] = replicas('stock', 'ydocs');
    a.moveCell(0, 1);
    type(b, 1, 'nn');
    type(b, 0, 'o');
    sync(b, a);
    expect(sources(a)).toEqual(['beta', 'oonnne\ntwo']);
  });

  it('carries a deletion and a tag that were made meanwhile', () => {
    const [a, b] = replicas('stock', 'ydocs');
    a.moveCell(0, 1);
    b.cells[0].updateSource(1, 3);
    b.cells[0].setMetadata('tags', ['t']);
    sync(b, a);
    expect([sources(a), a.cells[1].getMetadata('tags')]).toEqual([['beta', 'o\ntwo'], ['t']]);
  });

  it('is not seen in a pasted copy of a cell that was moved', () => {
    const [a, b] = replicas('stock', 'ydocs');
    b.moveCell(0, 1);
    sync(b, a);
    a.insertCell(0, code('pasted', 'one\ntwo'));
    sync(b, a);
    expect(sources(b)).toEqual(['one\ntwo', 'beta', 'one\ntwo']);
  });
});

describe('replays', () => {
  it.each([3, 12])('coincide when %i replicas make the same', (count) => {
    const [mover, typist, ...others] = replicas('ydocs', 'stock', ...Array(count).fill('ydocs'));
    mover.moveCell(0, 1);
    type(typist, 7, '!');
    const repairs = others.map((other) => {
      send(typist, other);
      return updatesOf(other, () => send(mover, other)).slice(1);
    });
    expect(repairs[0]).toHaveLength(1);
    for (const repair of repairs) expect(repair).toEqual(repairs[0]);
  });

  it.each([3, 12])('that differ on %i replicas take one more repair each at most', (count) => {
    const [mover, typist, ...others] = replicas('ydocs', 'stock', ...Array(count).fill('ydocs'));
    mover.moveCell(0, 1);
    for (const [i, other] of others.entries()) {
      type(typist, 7 + i, 'abcdefghijkl'[i]);
      send(typist, other);
      send(mover, other);
    }
    const all = Y.mergeUpdates(others.map(({ ydoc }) => Y.encodeStateAsUpdate(ydoc)));
    const repairs = others.flatMap((other) =>
      updatesOf(other, () => Y.applyUpdate(other.ydoc, all)).slice(1),
    );
    expect(repairs).toHaveLength(count);
    for (const other of others)
      expect(sources(other)).toEqual(['beta', `one\ntwo${'abcdefghijkl'.slice(0, count)}`]);
  });

  it('do not bring back what someone deleted before leaving', () => {
    const [a, b, c] = replicas('ydocs', 'ydocs', 'ydocs');
    a.moveCell(0, 1);
    b.cells[0].updateSource(0, 4);
    send(b, c);
    const holder = reloaded(c);
    sync(holder, a);
    expect(sources(a)).toEqual(['beta', 'two']);
  });
});

describe.each([
  ['ydocs', 'ydocs'],
  ['ydocs', 'stock'],
  ['stock', 'ydocs'],
] as const)('typing in a cell that a %s replica deletes, by a %s replica', (deleter, typist) => {
  function strand() {
    const [a, b, c] = replicas(deleter, typist, 'ydocs');
    const signals: string[][] = [];
    c.strandedChanged.connect(() => signals.push(stranded(c)));
    const updates = [
      ...updatesOf(a, () => a.deleteCell(0)),
      ...updatesOf(b, () => type(b, 7, '!')),
    ];
    for (const update of updates) Y.applyUpdate(c.ydoc, update);
    sync(c, a, b);
    return { all: [a, b, c], ours: [a, b, c].filter((n) => n instanceof YNotebook), c, signals };
  }

  it('is listed on every replica, and after a reload', () => {
    const { ours, c, signals } = strand();
    for (const notebook of [...ours, reloaded(c)]) {
      expect(sources(notebook)).toEqual(['beta']);
      expect(notebook.stranded).toMatchObject([{ id: c.stranded[0].id, text: '!' }]);
    }
    expect(signals).toEqual([['!']]);
  });

  it('comes back once with its cell, if two replicas restore it', () => {
    const { all, ours, c } = strand();
    const late = reloaded(c);
    for (const notebook of [late, c]) notebook.stranded[0].restore();
    sync(late, ...all);
    for (const notebook of [late, ...ours]) {
      expect(notebook.toJSON().cells).toEqual([code('a', 'one\ntwo!'), code('b', 'beta')]);
      expect(notebook.stranded).toEqual([]);
    }
  });

  it('is gone for everybody once it is dismissed', () => {
    const { all, ours, c } = strand();
    const [edit] = c.stranded;
    edit.dismiss();
    edit.restore();
    sync(c, ...all);
    for (const notebook of [...ours, reloaded(c)])
      expect([sources(notebook), stranded(notebook)]).toEqual([['beta'], []]);
  });
});

describe('nothing is stranded', () => {
  it('if whoever deleted the cell had seen the typing', () => {
    const [a, b] = replicas('ydocs', 'ydocs');
    type(b, 7, '!');
    sync(a, b);
    a.deleteCell(0);
    sync(a, b);
    expect([stranded(a), stranded(b)]).toEqual([[], []]);
  });

  it('if stock deletes cells in which nobody has typed', () => {
    const [a, b] = replicas('stock', 'ydocs');
    b.addCell({ cell_type: 'raw', metadata: {}, source: 'added' });
    sync(b, a);
    a.deleteCellRange(0, 3);
    sync(b, a);
    expect(stranded(b)).toEqual([]);
  });
});

it('strands typing in the part of a split cell that was deleted, and no other', () => {
  const [a, b] = replicas('ydocs', 'ydocs');
  a.splitCell(0, [4]);
  a.deleteCell(1);
  const updates = updatesOf(b, () => [type(b, 6, '!'), type(b, 1, '?')]);
  for (const update of updates) Y.applyUpdate(a.ydoc, update);
  sync(a, b);
  for (const notebook of [a, b])
    expect([sources(notebook), stranded(notebook)]).toEqual([['o?ne', 'beta'], ['!']]);
});

it('takes a cell that a file brings back after a merge for a new one', () => {
  const [a, b] = replicas('ydocs', 'ydocs');
  a.mergeCells(0, 2);
  sync(a, b);
  a.fromJSON(content());
  sync(a, b);
  for (const notebook of [a, b, reloaded(b)]) expect(notebook.toJSON()).toEqual(content());
});

it('strands typing in a cell that a file loses and gets back', () => {
  const [a, b] = replicas('ydocs', 'ydocs');
  const stashed = content([code('b', 'beta')]);
  type(b, 7, '!');
  a.merge(content(), stashed);
  a.merge(stashed, content());
  sync(a, b);
  expect([sources(a), stranded(a)]).toEqual([['one\ntwo', 'beta'], ['!']]);
  a.stranded[0].restore();
  expect(sources(a).sort()).toEqual(['beta', 'one\ntwo', 'one\ntwo!']);
  expect(new Set(a.cells.map(({ id }) => id)).size).toBe(3);
});

describe.each([...steps.slice(1), ...exactSteps])('undo by a replica which %s', (_, step) => {
  it('brings the cells back, with what a peer has typed since', () => {
    const [a, b] = replicas('ydocs', 'ydocs');
    step(a);
    const reshaped = sources(a);
    sync(a, b);
    type(b, 1, '!');
    sync(a, b);
    a.undo();
    sync(a, b);
    expect(b.toJSON()).toEqual(content([code('a', 'o!ne\ntwo'), code('b', 'beta')]));
    a.redo();
    sync(a, b);
    expect(sources(b)).toEqual(reshaped.with(0, reshaped[0].replace('o', 'o!')));
  });
});

describe('undo of an added cell', () => {
  it('leaves it if someone else has written in it', () => {
    const [a, b] = replicas('ydocs', 'stock');
    a.insertCell(0, code('new', 'x'));
    sync(a, b);
    type(b, 1, '!');
    sync(a, b);
    a.undo();
    expect(sources(a)).toEqual(['x!', 'one\ntwo', 'beta']);
  });

  it('strands what someone else is writing in it', () => {
    const [a, b] = replicas('ydocs', 'ydocs');
    a.insertCell(0, code('new', 'x'));
    sync(a, b);
    type(b, 1, '!');
    a.undo();
    sync(a, b);
    expect([sources(a), stranded(a)]).toEqual([['one\ntwo', 'beta'], ['!']]);
  });
});

describe('text that is deleted while its cell is moved', () => {
  it.each([0, 1])(
    'stays deleted if its author moves the cell too, and leaves (order %i)',
    (order) => {
      const [a, b, c] = replicas('ydocs', 'ydocs', 'ydocs');
      a.ydoc.clientID = 1 + order;
      b.ydoc.clientID = 2 - order;
      a.moveCell(0, 1);
      b.cells[0].updateSource(0, 4);
      b.moveCell(0, 1);
      send(b, c);
      sync(reloaded(c), a);
      expect(sources(a)).toEqual(['beta', 'two']);
    },
  );

  it('is there once after undo, although the mover never hears of the deletion', () => {
    const [a, b] = replicas('ydocs', 'ydocs');
    a.moveCell(0, 1);
    b.cells[0].updateSource(0, 4);
    b.undo();
    send(b, a);
    expect(sources(a)).toEqual(['beta', 'one\ntwo']);
  });
});

it('merges a file into a document that still has CRLF, with no conflict', () => {
  const notebook = new YNotebook();
  notebook.initialize(content([code('a', 'one\r\ntwo\r\nthree')]));
  type(notebook, 3, '!');
  const [base, theirs] = ['two', '2'].map((line) => content([code('a', `one\n${line}\nthree`)]));
  expect(notebook.merge(base, theirs)).toEqual([]);
  expect(sources(notebook)).toEqual(['one!\n2\nthree']);
});

it.each([0, 1, 2])('puts typing in empty cell %i of a merge at its place', (index) => {
  const [a, b] = [new YNotebook(), new YNotebook()];
  const parts = ['a = 1', 'b = 2'].toSpliced(index, 0, '');
  for (const notebook of [a, b])
    notebook.initialize(content(parts.map((text, i) => code(`c${i}`, text))));
  a.mergeCells(0, 3);
  type(b, 0, 'new', index);
  sync(a, b);
  expect(sources(a)).toEqual([parts.with(index, 'new').join('\n\n')]);
});

it('keeps a duplicate of a cell that two people retype', () => {
  const [a, b] = replicas('ydocs', 'ydocs');
  a.changeCellType(0, 'raw');
  b.insertCell(1, code(undefined, 'one\ntwo'));
  type(b, 7, '!', 1);
  b.changeCellType(0, 'markdown');
  sync(a, b);
  expect(sources(a).sort()).toEqual(['beta', 'one\ntwo', 'one\ntwo!']);
});

it("keeps a peer's stranded typing when its restore is undone", () => {
  const [a, b] = replicas('ydocs', 'ydocs');
  a.deleteCell(0);
  type(b, 7, '!');
  sync(b, a);
  a.stranded[0].restore();
  a.undo();
  expect(sources(a)).toEqual(['one\ntwo!', 'beta']);
});

it("does not double typing when stock's change of type and its undo come at once", () => {
  const [a, b] = replicas('stock', 'ydocs');
  b.changeCellType(0, 'raw');
  type(b, 7, ' typed');
  sync(a, b);
  replace(a, 1, [code('a', 'one\ntwo typed')]);
  a.undo();
  sync(a, b);
  expect(sources(b)).toEqual(['one\ntwo typed', 'beta']);
});

it('keeps two attachments of one name in a merge, each with its link', () => {
  const [a, b] = [new YNotebook(), new YNotebook()];
  const [first, second] = ['1', '2'].map((data) => ({ 'text/plain': data }));
  const cells = [first, second].map((file) => ({
    cell_type: 'markdown',
    metadata: {},
    source: '![](attachment:f.png)',
    attachments: { 'f.png': file },
  }));
  for (const notebook of [a, b]) notebook.initialize(content(cells));
  a.mergeCells(0);
  type(b, 21, '!', 1);
  sync(a, b);
  expect(b.toJSON().cells).toMatchObject([
    {
      source: '![](attachment:f.png)\n\n![](attachment:2-f.png)!',
      attachments: { 'f.png': first, '2-f.png': second },
    },
  ]);
});

it('redoes a change of type together with the text that it added', () => {
  const [a] = replicas('ydocs');
  replace(a, 1, [{ id: 'a', cell_type: 'markdown', source: '## one\ntwo' }]);
  a.undo();
  a.redo();
  expect(sources(a)).toEqual(['## one\ntwo', 'beta']);
});

describe("Jupyter's server loads a changed file, with new cells", () => {
  function afterSave() {
    const [typist, server] = replicas('ydocs', 'stock');
    type(typist, 3, ' saved');
    send(typist, server);
    server.setState('hash', 'of the saved file');
    send(server, typist);
    return [typist, server];
  }

  it.each(['one\ntwo', 'something else'])('takes back typing that it had saved, for %j', (text) => {
    const [typist, server] = afterSave();
    replace(server, 1, [code(undefined, text)]);
    sync(typist, server);
    expect([sources(typist), stranded(typist)]).toEqual([[text, 'beta'], []]);
  });

  it('keeps what was typed since, even if it saves again meanwhile', () => {
    const [typist, server] = afterSave();
    type(typist, 9, '!');
    replace(server, 1, [code(undefined, 'one\ntwo')]);
    server.setState('hash', 'of another file');
    sync(typist, server);
    expect(sources(server)).toEqual(['one!\ntwo', 'beta']);
  });
});
