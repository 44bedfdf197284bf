import { YNotebook } from '@ydocs/notebook';
import { Random, sync, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import {
  abc,
  append,
  cell,
  code,
  content,
  ids,
  inFormat,
  replicas,
  sources,
  stream,
} from './notebooks.js';

function edited(change: (json: any) => unknown, json = abc()) {
  change(json);
  return json;
}

describe.each([4, 5])('merge in format 4.%i', (minor) => {
  const form = (json: any) => inFormat(minor, json);
  const open = (json = abc()) => replicas(1, { source: form(json) })[0];

  it('takes changes to other lines, keys and cells', () => {
    const base = content(
      [code('a', 'one\ntwo\nend', { metadata: { x: 1 } }), code('b', 'beta'), code('c', 'gamma')],
      { metadata: { x: 1, y: 1 } },
    );
    const notebook = open(base);
    const first = notebook.getCell(0);
    first.updateSource(0, 3, 'ONE');
    first.setMetadata('ours', 1);
    notebook.setMetadata('x', 2);
    notebook.addCell({ cell_type: 'raw', source: 'ours' });
    const theirs = content(
      [
        { id: 'n', cell_type: 'raw', source: 'theirs' },
        code('a', 'one\ntwo too\nend'),
        code('c', 'gamma'),
      ],
      { metadata: { x: 1 } },
    );
    expect(notebook.merge(form(base), form(theirs))).toEqual([]);
    expect(sources(notebook)).toEqual(['theirs', 'ONE\ntwo too\nend', 'gamma', 'ours']);
    expect([notebook.metadata, first.metadata]).toEqual([{ x: 2 }, { ours: 1 }]);
    expect(notebook.getCell(1)).toBe(first);
    expect(updatesOf(notebook, () => notebook.merge(form(base), form(theirs)))).toEqual([]);
  });

  it('returns both versions of a line and a key that both changed', () => {
    const notebook = open();
    notebook.getCell(1).setSource('beta ours');
    notebook.setMetadata('k', 'ours');
    const theirs = edited((json) => {
      json.cells[1].source = 'beta theirs';
      json.metadata.k = 'theirs';
    });
    expect(notebook.merge(form(abc()), form(theirs))).toEqual([
      { path: '/metadata/k', base: undefined, ours: 'ours', theirs: 'theirs' },
      { path: '/cells/1/source', line: 1, base: 'beta', ours: 'beta ours', theirs: 'beta theirs' },
    ]);
    expect(sources(notebook)).toEqual(['alpha', 'beta ours', 'gamma']);
  });

  it('reports a cell that one side deleted and the other edited', () => {
    const notebook = open();
    notebook.getCell(0).setSource('alpha ours');
    notebook.deleteCell(2);
    const theirs = content([code('b', 'beta'), code('c', 'gamma theirs')]);
    expect(notebook.merge(form(abc()), form(theirs))).toMatchObject([
      { path: '/cells/0', ours: { source: 'alpha ours' }, theirs: undefined },
      { path: '/cells/2', ours: undefined, theirs: { source: 'gamma theirs' } },
    ]);
    expect(sources(notebook)).toEqual(['alpha ours', 'beta']);
  });

  it('applies their reordering to our edits', () => {
    const notebook = open();
    notebook.getCell(0).updateSource(5, 5, '!');
    expect(
      notebook.merge(form(abc()), form(edited(({ cells }) => cells.push(cells.shift())))),
    ).toEqual([]);
    expect(sources(notebook)).toEqual(['beta', 'gamma', 'alpha!']);
  });
});

describe('merge', () => {
  it('is not undoable, leaves dirty alone and keeps concurrent typing', () => {
    const [a, b] = replicas(2);
    a.merge(
      abc(),
      edited(({ cells }) => (cells[0].source = '>alpha')),
    );
    expect([a.canUndo(), a.dirty]).toEqual([false, false]);
    append(b, 'a', '!');
    sync(a, b);
    a.merge(
      abc(),
      edited(({ cells }) => cells.pop()),
    );
    expect([sources(a), a.dirty]).toEqual([['>alpha!', 'beta'], true]);
  });

  it("never outvotes a peer's dirty flag", () => {
    const [a, b] = replicas(2);
    a.ydoc.clientID = 2 ** 32 - 1;
    append(b, 'a', '!');
    a.merge(
      abc(),
      edited(({ cells }) => cells.pop()),
    );
    sync(a, b);
    expect(a.dirty).toBe(true);
  });

  it.each([
    ['missing', () => undefined, () => undefined],
    ['all new', (id: string) => id, (id: string) => `new-${id}`],
  ])('finds cells by their text when the ids are %s', (_, baseId, theirId) => {
    const base = content([code(baseId('a'), 'one\ntwo\nthree'), code(baseId('b'), 'beta')]);
    const notebook = new YNotebook();
    notebook.initialize(base);
    notebook.getCell(0).updateSource(0, 0, '>');
    expect(notebook.merge(base, content([code(theirId('a'), 'one\ntwo\nthree!')]))).toEqual([]);
    expect(notebook.toJSON().cells).toMatchObject([code(theirId('a'), '>one\ntwo\nthree!')]);
  });

  it('reports a cell that both moved', () => {
    const base = content([...'abcde'].map((id) => code(id, id)));
    const [notebook] = replicas(1, { source: base });
    notebook.moveCell(0, 4);
    const theirs = content([...'bcade'].map((id) => code(id, id)));
    expect(notebook.merge(base, theirs)).toEqual([
      { path: '/cells/4', moved: true, base: 0, ours: 4, theirs: 2 },
    ]);
    expect(ids(notebook).join('')).toBe('bcdea');
  });

  it('does not mix the keys of two cell types', () => {
    const theirs = edited(({ cells }) =>
      [0, 1].map(
        (i) =>
          (cells[i] = { id: cells[i].id, cell_type: 'raw', source: cells[i].source, metadata: {} }),
      ),
    );
    const [notebook] = replicas(1);
    append(notebook, 'a', '!');
    cell(notebook, 'b').setOutputs([stream('x')]);
    expect(notebook.merge(abc(), theirs).map(({ path }) => path)).toEqual(['/cells/1']);
    expect(notebook.toJSON().cells.slice(0, 2)).toEqual([
      { ...theirs.cells[0], source: 'alpha!' },
      code('b', 'beta', { outputs: [stream('x')] }),
    ]);
  });

  it("does not trust a file's outputs, nor count trust as an edit", () => {
    const [notebook] = replicas(1);
    for (const id of 'abc') cell(notebook, id).setMetadata('trusted', true);
    const theirs = content([code('a', 'alpha', { outputs: [stream('x')] }), code('b', 'BETA')]);
    expect(notebook.merge(abc(), theirs)).toEqual([]);
    expect(notebook.cells.map(({ metadata }) => metadata)).toEqual([{}, { trusted: true }]);
  });

  it('drops no line of either side in seeded edits', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const nbformat_minor = 4 + random.int(2);
      const base = content(
        [...'abcd'].map((id) => code(id, `${id}1\n${id}2\n${id}3`)),
        { nbformat_minor },
      );
      const [ours, theirs] = ['ours', 'theirs'].map((side) =>
        edited(({ cells }) => {
          for (let i = 0; i < 4; i++) {
            const at = random.int(cells.length);
            const lines = cells[at].source.split('\n');
            lines.splice(random.int(lines.length), random.int(2), `${side}${i}`);
            cells[at].source = lines.join('\n');
            if (random.oneIn(3)) cells.splice(random.int(cells.length), 0, ...cells.splice(at, 1));
            if (random.oneIn(4))
              cells.splice(at, random.int(2), code(`${side}${i}`, `${side}New${i}`));
          }
        }, structuredClone(base)),
      );
      const [notebook] = replicas(1, { source: ours });
      const conflicts = JSON.stringify(
        notebook.merge(base, theirs).map((conflict) => conflict.theirs),
      );
      const merged = sources(notebook).join('\n').split('\n');
      const linesOf = (json: any, side: string) =>
        json.cells
          .flatMap((c: any) => c.source.split('\n'))
          .filter((line: string) => line.startsWith(side));
      for (const line of linesOf(ours, 'ours'))
        expect(
          merged.filter((l) => l === line),
          `seed ${seed}`,
        ).toEqual([line]);
      for (const line of linesOf(theirs, 'theirs'))
        expect(merged.includes(line) || conflicts.includes(line), `seed ${seed}`).toBe(true);
    }
  });
});
