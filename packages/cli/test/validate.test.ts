import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describeWithData } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import { bin, brokenPlugin, folder, node, notebook, project, ydocs } from './project.js';

it('checks each document of a folder once, with no package.json', () => {
  const dir = folder({
    'a.ipynb': notebook({}),
    'deep/B.IPYNB': notebook({}, {}),
    'deep/cut.ipynb': '{\n "cells": [',
    'notes.txt': '',
    '.ipynb_checkpoints/a.ipynb': '',
    'node_modules/a.ipynb': '',
  });
  symlinkSync('..', join(dir, 'deep/loop.ipynb'));
  expect(ydocs(dir, 'validate', '.', './a.ipynb')).toEqual({
    status: 1,
    stderr: '',
    stdout: `deep/B.IPYNB:11:10: error: /cells/1/id: repeats the id of /cells/0 [duplicateId]
deep/cut.ipynb:2:12: error: Invalid JSON: the file is cut short; expected a value [syntax]
3 files checked, 2 invalid\n`,
  });
  expect(ydocs(dir, 'validate', 'a.ipynb').status).toBe(0);
});

it('exits with 2 for what it cannot check, and checks the rest', () => {
  const dir = folder({ 'a.ipynb': notebook({ source: 1 }), 'huge.ipynb': '', 'text/a.txt': '' });
  truncateSync(join(dir, 'huge.ipynb'), 2 ** 28 + 1);
  const { status, stdout } = ydocs(dir, 'validate', '--json', 'gone', 'huge.ipynb', 'a.ipynb');
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    valid: false,
    errors: [
      { file: 'gone', message: 'no such file or directory' },
      { file: 'huge.ipynb', message: 'larger than the limit of 256 MiB' },
    ],
    files: [{ file: 'a.ipynb', issues: [{ path: '/cells/0/source', line: 7, column: 14 }] }],
  });
  expect(ydocs(dir, 'validate', 'text')).toMatchObject({
    status: 2,
    stderr: 'ydocs: text: no documents of a known type\n',
  });
});

it('says when no schema applies, and takes --type', () => {
  const dir = folder({ 'a.json': notebook({}, {}) });
  expect(ydocs(dir, 'validate', 'a.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('a.json: warning: no document type claims'),
  });
  expect(ydocs(dir, 'validate', '--type', 'notebook', 'a.json').status).toBe(1);
  expect(ydocs(dir, 'validate', '--type', 'cad', 'a.json').status).toBe(2);
});

it('locates the faults of any JSON type', () => {
  const dir = project({
    'docs/a.list.json': { version: 1, items: [{ text: 'a' }, { text: 'b', done: 'yes' }, {}] },
    'docs/b.list.json': { version: 1, items: [] },
    'docs/c.pair': '\ufeff{\r\n  "a/b": "1"\r\n}',
    'docs/d.pair': '{\n  "a": 1,\n}',
  });
  const { status, stdout, stderr } = ydocs(join(dir, 'docs'), 'validate', '.');
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^a.list.json:9:12: error: \/items\/1\/done: .*boolean/),
    'a.list.json:11:3: error: /items/2/text: required',
    'c.pair:2:10: error: /a~1b: must be number [type]',
    expect.stringMatching(/^d.pair:3:1: error: .*JSON/),
    '4 files checked, 3 invalid',
    '',
  ]);
});

it("goes on past a broken plug-in, but passes no file that may be that plug-in's", () => {
  const dir = project({ ...brokenPlugin, 'a.pair': '{}', 'a.cad': '' });
  expect(ydocs(dir, 'validate', 'a.pair')).toEqual({
    status: 0,
    stdout: '1 file checked, 0 invalid\n',
    stderr: 'ydocs: broken: cannot load the type "cad": no kernel\n',
  });
  expect(ydocs(dir, 'validate', 'a.cad').status).toBe(2);
});

it("keeps a file's keys on one line", () => {
  const { stdout } = ydocs(folder({ 'a.ipynb': notebook({ '\n\x1b[2J': 1 }) }), 'validate', '.');
  expect(stdout).toContain('/cells/0/\\u000a\\u001b[2J: not allowed');
});

it('loads neither Yjs, zod nor ajv for notebooks', () => {
  const dir = project({
    'package.json': { dependencies: { ydocs: '*' } },
    'a.ipynb': notebook({}, {}),
    'hooks.mjs': `export function resolve(name, context, next) {
      if (/^(yjs|zod|ajv)\\b/.test(name)) throw new Error('loads ' + name);
      return next(name, context);
    }`,
    'guard.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
  });
  const guarded = (...args: string[]) => node(dir, '--import', './guard.mjs', bin, ...args);
  expect(guarded('validate', '.')).toMatchObject({ status: 1, stderr: '' });
  expect(guarded('show', 'a.ipynb').stderr).toContain('loads yjs');
});

it('keeps its verdict when the reader of its output stops early', async () => {
  const cwd = folder({ 'a.ipynb': notebook(...Array(900).fill({})) });
  const child = spawn(process.execPath, [bin, 'validate', '.'], { cwd });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  child.stdout.destroy();
  expect([(await once(child, 'close'))[0], stderr]).toEqual([1, '']);
});

describeWithData('the public notebooks', (data) => {
  it("get the verdict of Python's nbformat, in version 4", () => {
    const dir = join(data, 'notebooks');
    const expected = readFileSync(join(dir, 'index.tsv'), 'utf8')
      .split('\n')
      .map((line) => line.split('\t'))
      .filter(([, version]) => version?.startsWith('4'))
      .map(([file, , verdict]) => [file, verdict]);
    const { files } = JSON.parse(ydocs(dir, 'validate', '--json', '.').stdout);
    const verdicts = files.map(({ file, valid }: any) => [file, valid ? 'valid' : 'invalid']);
    expect(expected.length).toBeGreaterThan(100);
    expect(Object.fromEntries(verdicts)).toMatchObject(Object.fromEntries(expected));
  });
});
