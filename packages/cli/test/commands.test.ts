import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bin, brokenPlugin, checkout, folder, node, notebook, project, ydocs } from './project.js';

it.each(['.', 'packages/cli'])('runs as the command of %s', (at) => {
  const manifest = JSON.parse(readFileSync(join(checkout, at, 'package.json'), 'utf8'));
  const dir = folder({ 'a.ipynb': notebook() });
  const run = (...args: string[]) => node(dir, join(checkout, at, manifest.bin.ydocs), ...args);
  expect(run('--version')).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('validate') });
  expect(JSON.parse(run('show', 'a.ipynb').stdout)).toEqual(notebook());
});

it.each([[''], ['check'], ['validate'], ['types --jsn'], ['show .'], ['types --project gone']])(
  'exits with 2 for `ydocs %s`',
  (line) => {
    const { status, stdout, stderr } = ydocs(folder(), ...line.split(' ').filter(Boolean));
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^(Usage|error|ydocs): /);
  },
);

describe('show', () => {
  it('prints a notebook as repaired, with its faults as warnings', () => {
    const dir = folder({ 'a.ipynb': notebook({ source: ['a\n', 'b'], metadata: undefined }) });
    const { status, stdout, stderr } = ydocs(dir, 'show', 'a.ipynb');
    expect([status, JSON.parse(stdout)]).toEqual([0, notebook({ source: 'a\nb' })]);
    expect(stderr).toBe('a.ipynb:3:3: warning: /cells/0/metadata: required\n');
  });

  it('prints why a file does not open', () => {
    expect(ydocs(folder({ 'a.ipynb': ' ' }), 'show', 'a.ipynb')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'a.ipynb: error: The file is empty [empty]\n',
    });
  });

  it('prints all of a long text, and bytes as they are', () => {
    const [text, image] = ['é😀\r\n'.repeat(100_000), Buffer.of(0x89, 0x50, 0x4e, 0x47, 0, 0xff)];
    const cwd = folder({ 'a.txt': Buffer.from(`\ufeff${text}`, 'utf16le'), 'a.png': image });
    expect(ydocs(cwd, 'show', 'a.txt').stdout === text.replaceAll('\r', '')).toBe(true);
    expect(execFileSync(process.execPath, [bin, 'show', 'a.png'], { cwd })).toEqual(image);
  });

  it('does not guess a code page', () => {
    const dir = folder({ 'a.txt': Buffer.from('café', 'latin1') });
    expect(ydocs(dir, 'show', 'a.txt')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^a.txt:1:4: error: 0xE9 .*--encoding/s),
    });
    expect(ydocs(dir, 'show', '--encoding', 'windows-1252', 'a.txt').stdout).toBe('café');
  });

  it("prints a custom type's defaults", () => {
    const dir = project({ 'a.list.json': { version: 1, items: [{ text: 'a' }] } });
    const { stdout } = ydocs(folder(), 'show', '--project', dir, join(dir, 'a.list.json'));
    expect(JSON.parse(stdout)).toEqual({ items: [{ text: 'a', done: false }] });
  });
});

it('lists each type once, and the broken plug-ins', () => {
  const dir = project(brokenPlugin);
  const { status, stdout, stderr } = ydocs(dir, 'types');
  expect([status, stderr]).toEqual([0, 'ydocs: broken: cannot load the type "cad": no kernel\n']);
  expect(stdout).toBe(`NAME      EXTENSIONS  MEDIA TYPES               PACKAGE
notebook  .ipynb      application/x-ipynb+json  ydocs
file      -           text/plain                ydocs
blob      -           application/octet-stream  ydocs
list      .list.json  -                         app
pair      .pair       -                         app
`);
  const { types, problems } = JSON.parse(ydocs(dir, 'types', '--json').stdout);
  expect(types[3]).toEqual({
    name: 'list',
    extensions: ['.list.json'],
    mimeTypes: [],
    owner: 'app',
  });
  expect(problems).toMatchObject([{ owner: 'broken', code: 'load-failed' }]);
});
