import { locatePointers, readNotebook } from '@ydocs/nbformat';
import { validateNotebook } from '@ydocs/schema';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { code, ENCODINGS, failure, file, notebook } from './helpers.js';

const faults = (data: string) =>
  readNotebook(data).warnings.map(({ path, code }) => `${path}: ${code}`);
const withMetadata = (json: string) =>
  `{"cells":[],"nbformat":4,"nbformat_minor":5,"metadata":{"x":${json}}}`;

describe('readNotebook', () => {
  it.each(ENCODINGS)('reads %s with CRLF and tabs', (_name, encode) => {
    const data = encode(
      file(notebook([code(['é\n', '😀'], { id: 'a' })]), '\t').replaceAll('\n', '\r\n'),
    );
    expect(readNotebook(data)).toEqual({
      content: notebook([code('é\n😀', { id: 'a' })]),
      warnings: [],
    });
  });

  it('joins text, but no other list', () => {
    const outputs = (text: unknown) => [
      { output_type: 'stream', name: 'stdout', text },
      {
        output_type: 'display_data',
        metadata: {},
        data: { 'text/plain': text, 'image/png': text, 'application/json': ['a', 'b'] },
      },
      { output_type: 'error', ename: '', evalue: '', traceback: ['a', 'b'] },
    ];
    const { content } = readNotebook(
      file(notebook([code('', { outputs: outputs(['1\n', '2']) })], 4)),
    );
    expect(content.cells[0].outputs).toEqual(outputs('1\n2'));
  });

  it("reads Python's NaN and Infinity", () => {
    const { content } = readNotebook(
      withMetadata('[NaN, Infinity, -Infinity, "NaN", {"__proto__": 1e-05}]'),
    );
    expect(content.metadata.x).toEqual([
      NaN,
      Infinity,
      -Infinity,
      'NaN',
      JSON.parse('{"__proto__": 1e-5}'),
    ]);
  });

  it('parses and refuses as JSON.parse does when a NaN forces the slow path', () => {
    const damage = fc.constantFrom('', '', ...'",:[]{}\\-.e0u\n\t');
    fc.assert(
      fc.property(fc.json({ stringUnit: 'binary' }), fc.nat(), damage, (json, at, char) => {
        const damaged = `${json.slice(0, at % json.length)}${char}${json.slice(at % json.length)}`;
        const read = () => readNotebook(withMetadata(`[NaN,${damaged}]`)).content.metadata.x;
        let expected;
        try {
          expected = JSON.parse(withMetadata(`[0,${damaged}]`)).metadata.x.slice(1);
        } catch {
          return void expect(failure(read).code).toBe('syntax');
        }
        expect(read()).toEqual([NaN, ...expected]);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('hides what vouches for the file', () => {
    const stored = notebook([code('', { metadata: { trusted: true, a: 1 } })], 4, {
      signature: 's',
      orig_nbformat: 3,
    });
    expect(readNotebook(file(stored)).content).toEqual(
      notebook([code('', { metadata: { a: 1 } })], 4),
    );
  });

  it('makes up the same valid, unique ids every time', () => {
    const made = readNotebook(file(notebook([code('x')]))).content.cells[0].id;
    const data = file(
      notebook([
        code('x'),
        code('x'),
        code('x', { id: made }),
        code('x', { id: made }),
        code('x', { id: 7 }),
      ]),
    );
    const { content } = readNotebook(data);
    expect(faults(data)).toEqual([
      '/cells/0/id: required',
      '/cells/1/id: required',
      '/cells/4/id: type',
      '/cells/3/id: duplicateId',
    ]);
    expect(validateNotebook(content).issues).toEqual([]);
    expect(content.cells[2].id).toBe(made);
    expect(readNotebook(data).content).toEqual(content);
  });

  it('opens invalid but usable notebooks with warnings', () => {
    expect(faults(file(notebook([code('', { id: 'a' })], 4)))).toEqual([
      '/cells/0/id: additionalProperties',
    ]);
    expect(faults(file(notebook([], 5, { kernelspec: { name: 'python3' } })))).toEqual([
      '/metadata/kernelspec/display_name: required',
    ]);
    const bare = file({ cells: [{ cell_type: 'code', metadata: [], source: null }] });
    expect(readNotebook(bare).content).toEqual(notebook([code('')], 0));
    expect(faults(bare)).toContain('/cells/0/outputs: required');
  });

  it('upgrades version 3', () => {
    const outputs = [
      {
        output_type: 'pyout',
        prompt_number: 2,
        text: ['1\n', '2'],
        png: 'AA',
        json: ['{"a": 1}'],
        metadata: { png: { width: 1 } },
      },
      { output_type: 'stream', stream: 'stderr', text: ['x'] },
      { output_type: 'pyerr', ename: 'E', evalue: 'v', traceback: [] },
    ];
    const worksheets = [
      { cells: [{ cell_type: 'heading', level: 2, source: ['High\n', 'tide'] }] },
      {
        cells: [
          {
            cell_type: 'code',
            language: 'python',
            collapsed: true,
            input: ['a', 'b'],
            prompt_number: 2,
            outputs,
          },
        ],
      },
    ];
    const data = file({
      nbformat: 3,
      nbformat_minor: 0,
      metadata: { name: '', signature: 's' },
      worksheets,
    });
    const id = expect.any(String);
    expect(faults(data)).toEqual(['/nbformat: upgraded']);
    expect(readNotebook(data).content).toEqual(
      notebook([
        { id, cell_type: 'markdown', metadata: {}, source: '## High tide' },
        code('a\nb', {
          id,
          execution_count: 2,
          metadata: { collapsed: true },
          outputs: [
            {
              output_type: 'execute_result',
              execution_count: 2,
              data: { 'text/plain': '1\n2', 'image/png': 'AA', 'application/json': { a: 1 } },
              metadata: { 'image/png': { width: 1 } },
            },
            { output_type: 'stream', name: 'stderr', text: 'x' },
            { output_type: 'error', ename: 'E', evalue: 'v', traceback: [] },
          ],
        }),
      ]),
    );
  });

  it.each<[string, Uint8Array | string, string, number?, number?]>([
    ['empty', new Uint8Array(), 'empty'],
    ['empty', '\ufeff \n', 'empty'],
    ['syntax', '{\r\n "cells": [],\r\n}', 'expected a key', 3, 1],
    ['syntax', '{\n "cells": [', 'cut short', 2, 12],
    ['syntax', '{"a": "b', 'cut short', 1, 9],
    ['syntax', '{"a": "b\n"}', 'a line break', 1, 9],
    ['syntax', '{"a": "C:\\Users"}', 'escape', 1, 10],
    ['syntax', '\ufeff{} {}', 'the end of the file', 1, 4],
    ['merge-conflict', '{\n<<<<<<< HEAD\n"a": 1\n=======\n>>>>>>> b\n}', 'conflict', 2, 1],
    ['merge-conflict', '<<<<<<< HEAD\n{}', 'conflict', 1, 1],
    ['git-lfs', 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n', 'Git LFS'],
    ['html', '\n\n<!DOCTYPE html><html>', 'HTML', 3, 1],
    ['encoding', Buffer.from('{\n"caf\xe9": 1}', 'latin1'), 'UTF-8', 2, 5],
    ['encoding', Buffer.from('\ufeff{"\ud800"}', 'utf16le'), 'UTF-16LE', 1, 3],
    ['encoding', Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), 'UTF-32'],
    ['not-a-notebook', '[]', 'must be an object', 1, 1],
    ['not-a-notebook', '{"name": "x"}', '/cells', 1, 1],
    [
      'not-a-notebook',
      '{"cells": [\n{"cell_type": "raw", "source": [1]}]}',
      '/cells/0/source',
      2,
      32,
    ],
    ['unsupported-version', '{"nbformat": 5}', 'format 5', 1, 14],
    ['too-deep', '['.repeat(1e6), '256 levels', 1, 257],
    ['too-large', new Uint8Array(2 ** 28 + 1), '256 MiB'],
    ['too-large', `{${'"":0,'.repeat(4e6)}"":0}`, 'keys in one object', 1, 20_000_004],
    ['too-large', `{${`\n"${'k'.repeat(16_001)}":0,`.repeat(101)}`, '100 keys', 102, 1],
  ])('refuses with %s (%#)', (code, data, words, line, column) => {
    expect(failure(() => readNotebook(data))).toMatchObject({
      code,
      line,
      column,
      message: expect.stringContaining(words),
    });
  });

  it('takes nesting up to the limit', () => {
    const nested = (depth: number) => withMetadata('['.repeat(depth - 2) + ']'.repeat(depth - 2));
    expect(faults(nested(256))).toEqual([]);
    expect(failure(() => readNotebook(nested(257))).code).toBe('too-deep');
  });
});

describe('locatePointers', () => {
  it('finds values, or the nearest ancestor of a missing one', () => {
    const data = '\ufeff{"a/b": [NaN,\r\n  {"\\u007e": "]"}],\n "c": 1, "c": 2}';
    const found = locatePointers(data, ['/c', '', '/a~1b/1/~0', '/a~1b/1/gone/0', '/a~1b/length']);
    expect(found.map(({ line, column }) => `${line}:${column}`)).toEqual([
      '3:15',
      '1:1',
      '2:14',
      '2:3',
      '1:9',
    ]);
  });
});
