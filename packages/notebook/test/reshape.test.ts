import { send, sync, updatesOf } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import { append, cell, code, content, ids, replicas, sources, stream } from './notebooks.js';

const files = (name: string) => ({ [name]: { 'text/plain': name } });
const prose = (id: string, source: string, more = {}) => ({
  id,
  cell_type: 'markdown',
  source,
  metadata: {},
  ...more,
});
const open = (...cells: any[]) => replicas(1, { source: content(cells) })[0];

describe('reshaping', () => {
  it('changes the type, and drops what the new type cannot have', () => {
    const notebook = open(
      code('a', 'x', {
        metadata: { tags: ['t'], trusted: true },
        outputs: [stream('1')],
        execution_count: 1,
      }),
      prose('b', 'y', { attachments: files('f') }),
    );
    notebook.changeCellType(0, 'markdown');
    notebook.changeCellType(1, 'code');
    expect(notebook.toJSON().cells).toEqual([
      prose('a', 'x', { metadata: { tags: ['t'] } }),
      code('b', 'y'),
    ]);
    expect(updatesOf(notebook, () => notebook.changeCellType(1, 'code'))).toEqual([]);
  });

  it('splits at offsets in any order, and never inside a character', () => {
    const notebook = open(
      code('a', 'a\n\nb😀c\nd', { outputs: [stream('1')], execution_count: 1 }),
    );
    notebook.splitCell(0, [7, 2, 5, 2]);
    const id = expect.any(String);
    expect(notebook.toJSON().cells).toEqual([
      code('a', 'a'),
      code(id, '\nb😀'),
      code(id, 'c'),
      code(id, 'd', { outputs: [stream('1')], execution_count: 1 }),
    ]);
    expect(new Set(ids(notebook)).size).toBe(4);
  });

  it('merges the attachments too', () => {
    const notebook = open(
      prose('a', 'x', { attachments: files('f') }),
      code('b', ''),
      prose('c', 'y', { attachments: files('g') }),
    );
    notebook.mergeCells(0, 3);
    expect(notebook.toJSON().cells).toEqual([
      prose('a', 'x\n\n\n\ny', { attachments: { ...files('f'), ...files('g') } }),
    ]);
  });

  it.each([
    ['index', RangeError, (n: any) => n.changeCellType(3, 'raw')],
    ['type', TypeError, (n: any) => n.changeCellType(0, 'heading')],
    ['offsets', TypeError, (n: any) => n.splitCell(0, 2)],
    ['offsets/1', RangeError, (n: any) => n.splitCell(0, [1, 6])],
    ['count', RangeError, (n: any) => n.mergeCells(2, 2)],
  ])('refuses a bad %s, and changes nothing', (name, kind, call) => {
    const [notebook] = replicas(1);
    const updates = updatesOf(notebook, () => {
      expect(() => call(notebook)).toThrow(kind);
      expect(() => call(notebook)).toThrow(name);
    });
    expect(updates).toEqual([]);
  });

  it('carries a tag to the new type, but no outputs', () => {
    const [a, b] = replicas(2);
    a.changeCellType(0, 'markdown');
    cell(b, 'a').setMetadata('tags', ['t']);
    cell(b, 'a').setOutputs([stream('1')]);
    cell(b, 'a').setExecutionCount(1);
    sync(a, b);
    expect(a.getCell(0).toJSON()).toEqual(prose('a', 'alpha', { metadata: { tags: ['t'] } }));
  });

  it.each([1, 2])('leaves the text once after a split and a merge at once (%i)', (client) => {
    const [a, b] = replicas(2);
    a.ydoc.clientID = client;
    b.ydoc.clientID = 3 - client;
    a.splitCell(1, [2]);
    b.mergeCells(0, 3);
    append(a, 'b', '!');
    sync(a, b);
    expect(sources(a)).toEqual(sources(b));
    expect(sources(a).join('').replaceAll('\n', '')).toBe('alphabe!tagamma');
  });

  it('ignores records that it cannot read', () => {
    const [a, b] = replicas(2);
    const about = { of: [0, 0, 1, 0, 0, 1], clients: [1] };
    const records = [
      7,
      { v: 3, kind: 'link', ...about },
      { v: 2, kind: 'link' },
      { v: 2, kind: 'dropped', ...about, ids: [0, 0, 0] },
      {
        v: 2,
        kind: 'stranded',
        ...about,
        item: ['map', [1, 0, 1, 'source', null, ['text', [1, 1, 9, '', 'x']]]],
      },
    ];
    records.forEach((record, i) => a.ydoc.getMap('ydocs:rescue').set(`${i}`, record));
    append(a, 'a', '!');
    b.splitCell(0, [2]);
    sync(a, b);
    expect([sources(b), b.stranded]).toEqual([['al', 'pha!', 'beta', 'gamma'], []]);
  });
});

describe('a file whose ids have changed', () => {
  const numbered = (...texts: string[]) => content(texts.map((text, i) => code(`${i}`, text)));
  const before = numbered('import os', 'x = load()', 'plot(x)');

  it.each([
    ['renumbered', numbered('# Title', 'import os', 'x = load()', 'plot(x)'), '2', 'x = load()!'],
    [
      'renumbered and edited',
      numbered('# Title', 'import os', '# x\nx = load()', 'plot(x)'),
      '2',
      '# x\nx = load()!',
    ],
    [
      'replaced',
      content([code('p', 'import os'), code('q', 'x = load()'), code('r', 'plot(x)')]),
      'q',
      'x = load()!',
    ],
  ])('keeps typing and positions with their code when they are %s', (_, after, id, expected) => {
    for (const isSeen of [false, true]) {
      const [a, b] = replicas(2, { source: before });
      const position = b.sharedTexts.createPosition('1', 4);
      append(b, '1', '!');
      if (isSeen) send(b, a);
      expect(a.merge(before, after)).toEqual([]);
      sync(a, b);
      expect(ids(b)).toEqual(after.cells.map((each: any) => each.id));
      expect(cell(b, id).source).toBe(expected);
      expect(b.sharedTexts.resolvePosition(position)).toEqual({
        part: id,
        index: expected.indexOf('load'),
      });
    }
  });

  it('tells listeners of a cell with another id as a new one', () => {
    const [notebook] = replicas(1, { source: before });
    const inserted: string[] = [];
    notebook.changed.connect((_, { cellsChange = [] }) => {
      for (const { insert = [] } of cellsChange) inserted.push(...insert.map(({ id }) => id));
    });
    notebook.fromJSON(
      content([code('0', 'import os'), code('q', 'x = load()'), code('2', 'plot(x)')]),
    );
    expect(inserted).toEqual(['q']);
  });
});

it('merges a formatter of every fourth of 10,000 lines with typing on another', () => {
  const lines = Array.from({ length: 10_000 }, (_, i) => `x${i}=1`);
  const formatted = lines.map((line, i) => (i % 4 ? line : line.replace('=', ' = ')));
  const [base, theirs] = [lines, formatted].map((text) => content([code('a', text.join('\n'))]));
  const [notebook] = replicas(1, { source: base });
  const at = lines.slice(0, 5003).join('\n').length;
  cell(notebook, 'a').updateSource(at, at, '!');
  expect(notebook.merge(base, theirs)).toEqual([]);
  expect(sources(notebook)).toEqual([formatted.with(5002, 'x5002=1!').join('\n')]);
});
