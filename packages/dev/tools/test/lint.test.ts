import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { root } from '../src/workspace.js';

const eslint = new ESLint({ cwd: root });

async function broken(file: string, code: string) {
  const [result] = await eslint.lintText(code, { filePath: join(root, 'packages', file) });
  return result.messages.map((message) => message.ruleId ?? message.message);
}

it.each([
  ['cells/src/a.ts', "import '@ydocs/notebook';"],
  ['cells/src/a.ts', "export type { X } from '@ydocs/notebook';"],
  ['cells/src/a.ts', "export type X = import('@ydocs/notebook').X;"],
  ['cells/src/a.ts', "await import('@ydocs/notebook/type');"],
  ['cells/src/a.ts', "export * from '../../notebook/src/index.js';"],
  ['cells/src/a.ts', "import 'ydocs/notebook';"],
  ['core/src/a.ts', "export { x } from '@ydocs/schema';"],
  ['core/src/a.ts', "export { type X } from '@ydocs/schema';"],
  ['schema/src/a.ts', "import 'yjs';"],
  ['file/src/a.ts', "import 'node:fs';"],
  ['file/src/a.ts', "import 'fs/promises';"],
  ['notebook/src/a.ts', "import '@ydocs/nbformat';"],
  ['notebook/src/types.ts', "import '@ydocs/schema';"],
  ['notebook/src/a.ts', "import './type.js';"],
  ['registry/src/a.ts', "import 'node:fs';"],
  ['registry/src/a.ts', "import './node/discover.js';"],
  ['registry/src/node.ts', "import '@ydocs/file';"],
  ['store/src/a.ts', "import '@ydocs/file';"],
  ['base/src/a.ts', "import '@ydocs/core';"],
  ['base/src/a.ts', "import 'yjs';"],
  ['base/src/json/a.ts', "import 'node:fs';"],
  ['core/src/a.ts', "import '@ydocs/base/node';"],
  ['server/src/a.ts', "import '@ydocs/cells';"],
  ['cli/src/a.ts', "import '@ydocs/test-helpers';"],
  ['unlisted/src/a.ts', "import '@ydocs/core';"],
])('refuses in %s: %s', async (file, code) => {
  expect(await broken(file, code)).toEqual(['ydocs/boundaries']);
});

it.each([
  ['cells/src/a.ts', "import '@ydocs/core/internal'; import 'yjs'; import './b.js';"],
  ['core/src/a.ts', "import type { X } from '@ydocs/schema'; export type Y = X;"],
  ['notebook/src/type.ts', "import '@ydocs/nbformat'; import '@ydocs/schema';"],
  ['registry/src/node/a.ts', "import 'node:fs'; import '../registry.js';"],
  ['server/src/a.ts', "import 'node:http'; import '@ydocs/registry/node';"],
  ['cli/src/a.ts', "import '@ydocs/notebook'; console.log(1);"],
  ['dev/bench/src/a.ts', "import '@ydocs/test-helpers'; console.log(1);"],
  ['file/test/a.test.ts', "import 'node:fs'; export function f(t: any) { return t._item; }"],
  ['core/src/yjs.ts', 'export const x = [t._item, doc.store.clients];'],
])('allows in %s: %s', async (file, code) => {
  expect(await broken(file, code)).toEqual([]);
});

it.each([
  ['export const x = t._item;', 'no-restricted-syntax'],
  ["export const x = t?.['_start'];", 'no-restricted-syntax'],
  ['export const { _map } = t;', 'no-restricted-syntax'],
  ['export const x = doc.store.clients;', 'no-restricted-syntax'],
  ['export const x = f(transaction.doc.store);', 'no-restricted-syntax'],
  ['export const x = a instanceof Y.ContentType;', 'no-restricted-syntax'],
  ['export type X = Y.Item;', 'no-restricted-syntax'],
  ["import { decodeUpdate } from 'yjs'; decodeUpdate();", 'no-restricted-syntax'],
  ['export const { beforeState } = t;', 'no-restricted-syntax'],
  ['export const x = void (a && b.push(1));', 'no-void'],
  ['export const x = a < b !== c;', 'no-restricted-syntax'],
  ['export const [a, b] = [0, 1];', 'no-restricted-syntax'],
  ['a = !(b = c());', 'no-restricted-syntax'],
  ['export const x = a ? 1 : b ? 2 : 3;', 'no-nested-ternary'],
  [`export function f(): void {${'g();\n'.repeat(61)}}`, 'max-lines-per-function'],
  ['console.warn(1);', 'no-console'],
  ['export function f() { return 1; }', '@typescript-eslint/explicit-function-return-type'],
])('refuses in a library: %j', async (code, rule) => {
  expect(await broken('core/src/a.ts', code)).toEqual([rule]);
});

it('finds an import cycle', async ({ onTestFinished }) => {
  const dir = mkdtempSync(join(root, 'packages/dev/tools/cycle-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFileSync(join(dir, 'a.ts'), "import { b } from './b.js'; export const a = b;");
  writeFileSync(join(dir, 'b.ts'), "import { a } from './a.js'; export const b = a;");
  const [result] = await eslint.lintFiles(join(dir, 'a.ts'));
  expect(result.messages.map((message) => message.ruleId)).toEqual(['import-x/no-cycle']);
});
