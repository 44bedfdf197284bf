import { readNotebook, writeNotebook } from '@ydocs/nbformat';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  changedLines,
  code,
  ENCODINGS,
  file,
  notebook,
  resave,
  text,
  viaReplica,
} from './helpers.js';

const odd = (n: number) => ({
  z: `<${n}.0>`,
  small: '<1e-05>',
  big: '<9007199254740993>',
  nan: '<NaN>',
  trusted: true,
});
const cells = (ids: unknown[]) =>
  ['alpha', 'beta', 'gamma'].map((name, n) =>
    code([`${name}\n`, `${n} é/`], { metadata: odd(n), id: ids[n] }),
  );
const spell = (json: unknown) => file(json).replaceAll('é/', '\\u00E9\\/');

describe.each<[string, unknown[], number]>([
  ['ids', ['a', 'b', 'c'], 5],
  ['no ids', [], 4],
  ['ids in 4.4', ['a', 'b', 'b'], 4],
  ['missing ids', [], 5],
  ['repeated ids', ['a', 'a', 'a'], 5],
])('a file with %s', (_name, ids, minor) => {
  const [a, b, c] = cells(ids);
  const of = (...list: unknown[]) =>
    spell(notebook(list, minor, { signature: 's', orig_nbformat: 3 }));
  const like = of(a, b, c);
  const id = minor === 5 ? 'new' : undefined;
  const added = { cell_type: 'raw', id, metadata: {}, source: ['new'] };

  it('comes back unchanged', () => {
    expect(resave(like)).toBe(like);
    expect(text(writeNotebook(readNotebook(like).content, { like }))).toBe(like);
  });

  it('changes only an edited line', () => {
    expect(resave(like, (n) => (n.cells[1].source = `x${n.cells[1].source}`))).toBe(
      like.replace('beta', 'xbeta'),
    );
    expect(resave(like, (n) => (n.cells[1].metadata.z = 2.5))).toBe(like.replace('1.0,', '2.5,'));
  });

  it('moves, deletes and inserts whole cells, and gains no trust', () => {
    expect(resave(like, (n) => n.cells.reverse())).toBe(of(c, b, a));
    expect(resave(like, (n) => n.cells.shift())).toBe(of(b, c));
    expect(resave(like, (n) => (n.cells = []))).toBe(of());
    expect(
      resave(like, (n) => n.cells.splice(1, 0, { ...added, metadata: { trusted: true } })),
    ).toBe(of(a, added, b, c));
  });

  it('follows a cell that is moved and edited beside a new one', () => {
    const saved = resave(
      like,
      (n) => (n.cells = [n.cells[1], added, { ...n.cells[0], source: 'other' }, n.cells[2]]),
    );
    expect(saved).toBe(of(b, added, { ...a, source: ['other'] }, c));
  });
});

describe('writeNotebook with like', () => {
  it.each([
    ' \n{"cells" :[ ] ,\n\n"nbformat":4.0 }  ',
    '{"cells":[{"cell_type":"code","attachments":null,"metadata":[],"outputs":[{"output_type":"stream"}]}]}',
    '{"cells":[],"metadata":{"__proto__":{"a":1},"k":1,"k":2,"\\ud800":"\\udc00","\\ud801":-0.0,"constructor":1E400}}',
    '{"cells":[{"cell_type":"raw","source":["\\ud83d","\\ude00","","a\\nb"]},{"cell_type":"sql","x":[1.0]}],"nbformat_minor":9}',
  ])('sees through what a replica does to %s', (like) => {
    expect(resave(like)).toBe(like);
    const edited = resave(like, (n) => (n.extra = 1));
    expect(edited.replace(/\s*,\s*"extra" ?:1/, '')).toBe(like);
  });

  it.each(ENCODINGS)(
    'writes new material in %s with the indentation and line ends of the file',
    (_name, encode) => {
      const of = (...list: unknown[]) =>
        encode(file(notebook(list, 4), '\t').replaceAll('\n', '\r\n'));
      const saved = writeNotebook(notebook([code('é\n😀')], 4), { like: of() });
      expect(Buffer.from(saved)).toEqual(of(code(['é\n', '😀'])));
    },
  );

  it('follows a file on one line, with text as strings and escapes for all but ASCII', () => {
    const of = (...sources: string[]) =>
      JSON.stringify(
        notebook(
          sources.map((source) => code(source)),
          4,
        ),
      ).replaceAll('é', '\\u00e9');
    expect(resave(of('é'), (n) => (n.cells = [code('é\nb'), code('c\né')]))).toBe(
      of('é\nb', 'c\né'),
    );
  });

  it('puts a new key in order if the others are, and else last', () => {
    const add = (metadata: object) =>
      resave(file(notebook([], 5, metadata)), (n) => (n.metadata.b = [1]));
    expect(add({ a: 1, c: 1 })).toBe(file(notebook([], 5, { a: 1, b: [1], c: 1 })));
    expect(add({ c: 1, a: 1 })).toBe(file(notebook([], 5, { c: 1, a: 1, b: [1] })));
  });

  it('deletes every copy of a repeated key', () => {
    expect(resave('{"cells":[],"metadata":{"k":1,"k":2}}', (n) => delete n.metadata.k)).toBe(
      '{"cells":[],"metadata":{}}',
    );
  });

  it('keeps the spelling between two edits in one list', () => {
    const like = spell(
      notebook([code(['a\n', '1\r2 é/\n', 'b'])], 4, { x: [5, '<1.0>', 1, '<1e0>', 6] }),
    );
    const saved = resave(like, (n) => {
      n.cells[0].source = 'A\n1\r2 é/\nB';
      n.metadata.x = [7, 1, 1, 1, 8];
    });
    expect(changedLines(like, saved)).toEqual([
      '-"a\\n",',
      '-"b"',
      '-5,',
      '-6',
      '+"A\\n",',
      '+"B"',
      '+7,',
      '+8',
    ]);
  });

  it('adds and removes ids when the version changes', () => {
    const [old, current] = [
      file(notebook([code([])], 4)),
      file(notebook([{ cell_type: 'code', execution_count: null, id: 'a', ...code([]) }])),
    ];
    expect(resave(old, (n) => Object.assign(n, notebook([code('', { id: 'a' })])))).toBe(current);
    expect(resave(current, (n) => Object.assign(n, notebook([code('')], 4)))).toBe(old);
  });

  it.each([
    '',
    '{"cells": [',
    '<html>',
    '[]',
    '{"nbformat": 3, "worksheets": []}\n'.replace('{', '{\n '),
  ])('loses nothing if like is %j', (like) => {
    const content = notebook([code('a\nb', { id: 'a' })]);
    expect(writeNotebook(content, { like })).toEqual(writeNotebook(content));
  });

  it.each([4, 5])('reads CRLF in a source as LF, and writes it back (4.%i)', (minor) => {
    const withId = (id: string) => (minor > 4 ? { id } : {});
    const like = file(
      notebook(
        [code(['a\r\n', 'b\r\n', 'c\n', 'd'], withId('x')), code(['e\n', 'f'], withId('y'))],
        minor,
      ),
    );
    const { content } = readNotebook(like);
    expect(content.cells[0].source).toBe('a\nb\nc\nd');
    expect(text(writeNotebook(content, { like }))).toBe(like);
    for (const cell of content.cells) cell.source += '!\nnew';
    const sources = JSON.parse(text(writeNotebook(content, { like }))).cells.map(({ source }) =>
      source.join(''),
    );
    expect(sources).toEqual(['a\r\nb\r\nc\nd!\r\nnew', 'e\nf!\nnew']);
  });

  it('writes any content into any file so that it reads back', () => {
    const source = fc.string({
      unit: fc.constantFrom('a', 'b', '\n', '\n', '\r', '"', '\\', '😀', '\f'),
      maxLength: 8,
    });
    const json = fc.letrec<any>((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(0, 1, 1e-7, null, '', 'a'),
        fc.array(tie('value'), { maxLength: 4 }),
        tie('object'),
      ),
      object: fc.dictionary(fc.constantFrom('a', 'b', '1', 'toString'), tie('value'), {
        noNullPrototype: true,
      }),
    })).object;
    const output = fc.oneof(
      fc.record({ output_type: fc.constant('stream'), text: source }),
      fc.record({
        output_type: fc.constantFrom('display_data', 'new'),
        data: fc.dictionary(fc.constantFrom('text/plain', 'image/png', 'application/json'), source),
      }),
    );
    const cell = fc.oneof(
      fc.record({
        cell_type: fc.constant('code'),
        source,
        metadata: json,
        outputs: fc.array(output, { maxLength: 3 }),
        execution_count: fc.nat(1),
      }),
      fc.record({ cell_type: fc.constantFrom('raw', 'sql'), source, metadata: json }),
    );
    const content = fc
      .tuple(fc.array(cell, { maxLength: 4 }), json)
      .map(([list, metadata]) => notebook(list, 4, metadata));
    fc.assert(
      fc.property(content, content, fc.constantFrom(0, 2, 'python'), (before, after, layout) => {
        const like = layout === 'python' ? text(writeNotebook(before)) : file(before, layout);
        expect(resave(like)).toBe(like);
        const saved = writeNotebook(viaReplica(after), { like });
        const cells = after.cells.map((cell) => ({
          ...cell,
          source: cell.source.replace(/\r+\n/g, '\n'),
        }));
        expect(readNotebook(saved).content).toEqual({ ...after, cells });
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
