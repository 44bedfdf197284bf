import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Registry } from '@ydocs/registry';
import { declarationsModule, discover } from '@ydocs/registry/node';
import { expect, it, onTestFinished } from 'vitest';
import { bytes, notebookFile, textType } from './helpers.js';

const checkout = fileURLToPath(new URL('../../..', import.meta.url));

function folder(files: Record<string, string | object>, links: Record<string, string> = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'discover '));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const path of Object.keys({ ...files, ...links }))
    mkdirSync(dirname(join(dir, path)), { recursive: true });
  for (const [path, text] of Object.entries(files))
    writeFileSync(join(dir, path), typeof text === 'string' ? text : JSON.stringify(text));
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(dir, path));
  return dir;
}

const typeSource = (name: string, extension = `.${name}`) =>
  `{ name: '${name}', extensions: ['${extension}'], create() {}, write() {}, validate() {},
     read: () => ({ content: '${name}', warnings: [] }) }`;

/** A package whose module leaves a file named `imported` behind. */
function plugin(at: string, type: string, { row = './t.js#type' as unknown, code = '' } = {}) {
  const name = at.split('node_modules/').at(-1);
  const ydocs = { documentTypes: { [type]: row } };
  return {
    [`${at}/package.json`]: { name, type: 'module', exports: {}, ydocs },
    [`${at}/t.js`]: `import { writeFileSync } from 'node:fs';
      writeFileSync(new URL('imported', import.meta.url), '');
      ${code || `export const type = ${typeSource(type)};`}`,
  };
}

const needs = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '1']));
const names = (registry: Registry) => registry.list().map(({ name }) => name);

it('reads the project and its direct dependencies, nested, hoisted or linked', async () => {
  const dir = folder(
    {
      'app/package.json': {
        dependencies: needs('nested', '@scope/hoisted', 'absent', 'alias', '../outside'),
        devDependencies: needs('linked'),
        ydocs: { documentTypes: { own: './own.cjs#type', whole: './whole.mjs' } },
      },
      'app/own.cjs': `Object.assign(exports, { type: ${typeSource('own')} });`,
      'app/whole.mjs': `export default ${typeSource('whole')};`,
      ...plugin('app/node_modules/nested', 'nested'),
      ...plugin('app/node_modules/indirect', 'indirect'),
      ...plugin('app/outside', 'outside'),
      ...plugin('node_modules/nested', 'shadowed'),
      ...plugin('node_modules/@scope/hoisted', 'hoisted'),
      ...plugin('app/node_modules/.pnpm/linked@1/node_modules/linked', 'linked'),
    },
    {
      'app/node_modules/linked': '.pnpm/linked@1/node_modules/linked',
      'app/node_modules/alias': '.pnpm/linked@1/node_modules/linked',
    },
  );
  const expected = ['own', 'whole', 'hoisted', 'linked', 'nested'];
  const [sync, async] = [await discover(join(dir, 'app')), await discover(join(dir, 'app'))];
  expect(names(sync)).toEqual(expected);
  expect(expected.map((name) => sync.forPath(`a.${name}`)?.name)).toEqual(expected);
  expect((await async.load()).map(({ name }) => name)).toEqual(expected);
  expect([...sync.problems, ...async.problems]).toEqual([]);
});

it('imports a module only when it is needed', async () => {
  const dir = folder({
    'package.json': { dependencies: needs('a', 'b', 'c') },
    ...plugin('node_modules/a', 'a'),
    ...plugin('node_modules/b', 'b'),
    ...plugin('node_modules/c', 'c', { row: { entry: './t.js#type', extensions: ['.c'] } }),
  });
  const imported = () =>
    [...'abc'].filter((n) => existsSync(join(dir, 'node_modules', n, 'imported')));
  const registry = await discover(dir);
  expect(imported()).toEqual([]);
  registry.get('a');
  expect(imported()).toEqual(['a']);
  expect(() => registry.register(textType('mine', ['.b']))).toThrow('the type "b" of b');
  registry.forPath('x.a');
  expect(imported()).toEqual(['a', 'b']);
  registry.forPath('x.c');
  expect(imported()).toEqual(['a', 'b', 'c']);
});

it.each([
  ['load-failed', 'boom', { code: 'throw new Error("boom")' }],
  ['load-failed', 'cannot load', { code: 'export const = ' }],
  ['load-failed', 'no export type', { code: 'export {}' }],
  ['load-failed', 'not a document type', { code: 'export const type = 5' }],
  ['load-failed', 'calls itself "x"', { code: `export const type = ${typeSource('x')}` }],
  ['load-failed', 'gone.js', { row: './gone.js#type' }],
  [
    'clash',
    'the type "good" of a-good',
    { code: `export const type = ${typeSource('bad', '.good')}` },
  ],
  ['invalid-manifest', '/ydocs/documentTypes/bad', { row: 5 }],
  ['invalid-manifest', '/bad/extension', { row: { entry: './t.js', extension: '.a' } }],
  ['invalid-manifest', 'outside the package', { row: './../a-good/t.js#type' }],
])('reports a plug-in by name and goes on: %s, %s', async (code, message, options) => {
  const dir = folder({
    'package.json': { dependencies: needs('a-good', 'broken') },
    ...plugin('node_modules/a-good', 'good'),
    ...plugin('node_modules/broken', 'bad', options),
  });
  const [sync, async] = [await discover(dir), await discover(dir)];
  expect(sync.forPath('a.good')?.name).toBe('good');
  expect((await async.read('a.good', bytes(''))).content).toBe('good');
  for (const registry of [sync, async]) {
    expect(registry.problems).toMatchObject([{ code, owner: 'broken' }]);
    expect(registry.problems[0].message).toContain(message);
    expect(names(registry)).toEqual(['good']);
  }
});

it.each([
  '{',
  'null',
  '{"ydocs":null}',
  '{"ydocs":{"documentTypes":[]}}',
  '{"ydocs":{"version":2}}',
])('reports the package.json %s', async (text) => {
  const dir = folder({
    'package.json': { dependencies: needs('broken') },
    'node_modules/broken/package.json': text,
  });
  expect((await discover(dir)).problems).toMatchObject([
    { code: 'invalid-manifest', owner: 'broken' },
  ]);
});

it('settles a name between packages by override alone', async () => {
  const dir = folder({
    'package.json': { dependencies: needs('a', 'b', 'c') },
    ...plugin('node_modules/a', 'x', { row: { entry: './t.js#type', override: true } }),
    ...plugin('node_modules/b', 'x'),
    ...plugin('node_modules/c', 'x'),
  });
  const registry = await discover(dir);
  expect(registry.list()).toEqual([{ name: 'x', owner: 'a' }]);
  expect(registry.problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^c: .* of b;/),
  ]);
});

it('opens with a module that has top-level await', async () => {
  const code = `export const type = await Promise.resolve(${typeSource('slow')});`;
  const dir = folder({
    'package.json': { dependencies: needs('slow') },
    ...plugin('node_modules/slow', 'slow', { code }),
  });
  const registry = await discover(dir);
  expect(() => registry.get('slow')).toThrow('await registry.load()');
  expect((await registry.read('a.slow', bytes(''))).content).toBe('slow');
});

it('finds the built-in types once', async () => {
  const links = {
    'node_modules/ydocs': checkout,
    'node_modules/@ydocs/notebook': join(checkout, 'packages/notebook'),
  };
  for (const dependencies of [needs('ydocs'), needs('ydocs', '@ydocs/notebook')]) {
    const registry = await discover(folder({ 'package.json': { dependencies } }, links));
    expect(names(registry).sort()).toEqual(['blob', 'file', 'notebook']);
    const data = bytes(notebookFile('a'));
    expect(registry.write(await registry.open('a.ipynb', data))).toEqual(data);
    expect(registry.problems).toEqual([]);
  }
});

it('finds nothing without a package.json, and refuses a missing folder', async () => {
  const dir = folder({});
  expect(names(await discover(dir))).toEqual([]);
  await expect(discover(join(dir, 'gone'))).rejects.toThrow('ENOENT');
});

it('writes the declarations as a module for a bundler', async () => {
  const dir = folder({
    'package.json': { dependencies: needs('a') },
    'src/main.js': '',
    ...plugin('node_modules/a', 'a', { row: { entry: './t.js#type', extensions: ['.a'] } }),
  });
  const file = join(dir, 'src/types.mjs');
  writeFileSync(file, declarationsModule(dir, dirname(file)));
  const registry = new Registry();
  for (const declaration of (await import(pathToFileURL(file).href)).default)
    registry.declare(declaration);
  expect(await registry.identify('x.a')).toEqual({ name: 'a', owner: 'a' });
  expect(existsSync(join(dir, 'node_modules/a/imported'))).toBe(false);
  expect((await registry.read('x.a', bytes(''))).content).toBe('a');
});
