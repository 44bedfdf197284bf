import * as plain from '@ydocs/compat';
import * as lab from '@ydocs/compat/jupyterlab';
import { describe, expect, it } from 'vitest';

const stream = (text: string) => ({ output_type: 'stream', name: 'stdout', text });
const sourcesOf = ({ cells }: any) => cells.map((cell: any) => cell.source);

function create(library: any) {
  const cells = ['a', 'b', 'c'].map((source) => ({
    cell_type: 'code',
    source,
    outputs: [stream(source)],
  }));
  return library.YNotebook.create({ data: { cells } });
}

it('has the exports of the main entry', () => {
  expect(Object.keys(lab).sort()).toEqual(Object.keys(plain).sort());
  expect(create(lab).cells[0]).toBeInstanceOf(lab.YCodeCell);
});

it.each([
  ['jupyterlab', lab, 3],
  ['main', plain, 2],
])('changes `cells` at its own time in the %s entry', (_, library, during) => {
  const notebook = create(library);
  const lengths: number[] = [];
  notebook.changed.connect(
    (_: any, { cellsChange }: any) => cellsChange && lengths.push(notebook.cells.length),
  );
  notebook.transact(() => {
    notebook.deleteCell(0);
    lengths.push(notebook.cells.length);
  });
  expect(lengths).toEqual([during, 2]);
});

it('takes indexes in a transaction from the list as it is then', () => {
  const notebook = create(lab);
  notebook.transact(() => {
    notebook.deleteCell(0);
    notebook.addCell({ cell_type: 'raw', source: 'd' });
    notebook.mergeCells(1, 2);
  });
  expect(sourcesOf(notebook)).toEqual(['b', 'c\n\nd']);
});

it('shows listeners of `dirty` only cells that they have been told of', () => {
  const notebook = create(lab);
  const told = new Set(notebook.cells);
  const untold: unknown[] = [];
  notebook.changed.connect((_: any, { cellsChange = [] }: any) => {
    for (const { insert = [] } of cellsChange) for (const cell of insert) told.add(cell);
    untold.push(...notebook.cells.filter((cell: any) => !told.has(cell)));
  });
  notebook.transact(() => notebook.insertCell(1, { cell_type: 'raw', source: 'x' }));
  expect([untold, sourcesOf(notebook)]).toEqual([[], ['a', 'x', 'b', 'c']]);
});

describe.each<[string, (notebook: any) => unknown, string]>([
  [
    'inserting at no index',
    (n) => n.insertCells(undefined, [{ cell_type: 'raw', source: 'x' }]),
    'x,a,b,c',
  ],
  ['inserting past the end', (n) => n.insertCell(9, { cell_type: 'raw', source: 'x' }), 'a,b,c,x'],
  ['deleting past the end', (n) => n.deleteCellRange(2, 9), 'a,b'],
  ['deleting a cell that is not there', (n) => n.deleteCell(9), 'a,b,c'],
  ['moving past the end', (n) => n.moveCells(0, 9, 2), 'c,a,b'],
  ['typing past the end', (n) => n.cells[0].updateSource(5, 9, '!'), 'a!,b,c'],
  ['a range of outputs that ends before it starts', (n) => n.cells[0].updateOutputs(1, 0), 'a,b,c'],
])('%s', (_, edit, expected) => {
  it('is clamped for JupyterLab', () => {
    const notebook = create(lab);
    edit(notebook);
    expect(sourcesOf(notebook).join()).toBe(expected);
    expect(notebook.cells.flatMap((cell: any) => cell.outputs ?? [])).toContainEqual(stream('a'));
  });

  it('is refused otherwise', () => {
    expect(() => edit(create(plain))).toThrow(RangeError);
  });
});

it('clamps ranges in a file and in a standalone cell', () => {
  for (const text of [lab.YFile.create(), lab.createStandaloneCell({ cell_type: 'raw' })]) {
    text.updateSource(3, 9, 'x');
    expect(text.getSource()).toBe('x');
  }
});

it('gives a moved cell its id, and a deleted one none', () => {
  const notebook = create(lab);
  const [first, second] = notebook.cells;
  const { id } = first;
  notebook.deleteCell(1);
  notebook.moveCell(0, 1);
  expect([first.id, second.id]).toEqual([id, undefined]);
});
