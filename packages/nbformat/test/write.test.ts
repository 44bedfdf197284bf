import type { INotebookContent } from '@jupyterlab/nbformat';
import { readNotebook, writeNotebook } from '@ydocs/nbformat';
import type { Notebook } from '@ydocs/schema';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { code, failure, file, notebook, text } from './helpers.js';

describe('writeNotebook alone', () => {
  it('sorts keys, indents by one, splits text and drops transient keys', () => {
    const data = {
      'text/plain': 'a\nb',
      'image/png': 'A\nB',
      'image/svg+xml': 'a\n',
      'application/json': 'a\nb',
    };
    const cell = {
      source: 'é\r\nb\rc\u2028d\f',
      outputs: [{ output_type: 'display_data', data }],
      metadata: { trusted: true },
      id: undefined,
      cell_type: 'code',
    };
    const content = notebook([cell, code('')], 4, { signature: 's', orig_nbformat: 3 });
    const copy = structuredClone(content);
    const split = {
      'application/json': 'a\nb',
      'image/png': 'A\nB',
      'image/svg+xml': ['a\n'],
      'text/plain': ['a\n', 'b'],
    };
    const stored = {
      cell_type: 'code',
      metadata: {},
      outputs: [{ data: split, output_type: 'display_data' }],
      source: ['é\r\n', 'b\r', 'c\u2028', 'd\f'],
    };
    expect(text(writeNotebook(content))).toBe(file(notebook([stored, code([])], 4)));
    expect(content).toEqual(copy);
  });

  it('spells numbers and orders keys as Python does', () => {
    const x = [1e-5, 1.5e-7, 1e-100, 0.0001, 1e21, 1e16, -0, NaN, -Infinity, 2n ** 64n];
    const written = text(
      writeNotebook(notebook([], 5, { x, '😀': 0, '\uffff': 0, 9: 0, 10: '\ud800' })),
    );
    expect(written.replace(/\s/g, '')).toContain(
      '{"10":"\\ud800","9":0,"x":[1e-05,1.5e-07,1e-100,0.0001,1e+21,10000000000000000,-0.0,NaN,-Infinity,18446744073709551616],"\uffff":0,"😀":0}',
    );
  });

  it('keeps a surrogate pair whole anywhere in a long string', () => {
    const x = `a${'😀'.repeat(2 ** 19 + 1)}`;
    expect(text(writeNotebook(notebook([], 5, { x }))).includes(x)).toBe(true);
  });

  it('refuses what is not JSON, and names the place', () => {
    const loop: any = {};
    loop.again = loop;
    expect(failure(() => writeNotebook(notebook([], 5, loop))).code).toBe('too-deep');
    expect(failure(() => writeNotebook(notebook([], 5, { x: [new Map()] }))).message).toContain(
      '/metadata/x/0',
    );
    expect(failure(() => writeNotebook(notebook([null]))).message).toContain('/cells/0');
  });

  it("fits the models' types", () => {
    expectTypeOf(readNotebook).returns.toHaveProperty('content').toEqualTypeOf<INotebookContent>();
    expectTypeOf<Notebook>().toExtend<INotebookContent>();
    const content: INotebookContent = notebook([]);
    expect(readNotebook(writeNotebook(content)).content).toEqual(content);
  });
});
