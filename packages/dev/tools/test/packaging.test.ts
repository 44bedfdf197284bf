import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { assemble } from '../src/assemble.js';
import { contentFaults } from '../src/contents.js';
import { rootManifest, sourcePaths } from '../src/manifest.js';

function folder(files: Record<string, string | object>) {
  const dir = mkdtempSync(join(tmpdir(), 'ydocs-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [name, value] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), typeof value === 'string' ? value : JSON.stringify(value));
  }
  return dir;
}

const pkg = (id: string, fields = {}) => ({
  id,
  dir: id,
  manifest: { name: `@ydocs/${id}`, files: ['lib'], exports: { '.': './lib/index.js' }, ...fields },
});
const core = pkg('core', {
  exports: { '.': './lib/index.js', './internal': './lib/internal.js' },
  dependencies: { diff: '^9' },
});

it('carries exports, commands, document types and dependencies to the root', () => {
  const board = pkg('board', {
    exports: { './type': { types: './lib/type.d.ts', default: './lib/type.js' } },
    bin: { ydocs: 'lib/main.js' },
    ydocs: { documentTypes: { board: './lib/type.js#boardType' } },
    dependencies: { '@ydocs/core': 'workspace:*', ws: '^8' },
    devDependencies: { '@types/ws': '^8' },
    peerDependencies: { sqlite: '^5' },
    peerDependenciesMeta: { sqlite: { optional: true } },
  });
  expect(rootManifest({ name: 'ydocs', dependencies: { gone: '1' } }, [board, core])).toEqual({
    name: 'ydocs',
    exports: {
      '.': { types: './dist/index.d.ts', default: './dist/index.js' },
      './board/type': { types: './dist/board/lib/type.d.ts', default: './dist/board/lib/type.js' },
      './core': './dist/core/lib/index.js',
      './schemas/*': './schemas/*',
      './package.json': './package.json',
    },
    typesVersions: { '*': { 'board/type': ['./dist/board/lib/type.d.ts'] } },
    bin: { ydocs: './dist/board/lib/main.js' },
    ydocs: { documentTypes: { board: './dist/board/lib/type.js#boardType' } },
    dependencies: { diff: '^9', ws: '^8' },
    devDependencies: { '@types/ws': '^8' },
    peerDependencies: { sqlite: '^5' },
    peerDependenciesMeta: { sqlite: { optional: true } },
  });
  expect(sourcePaths([board])['@ydocs/board/type']).toEqual(['./packages/board/src/type.ts']);
});

it('refuses two ranges of one dependency', () => {
  const file = pkg('file', { dependencies: { diff: '^8' } });
  expect(() => rootManifest({ name: 'ydocs' }, [core, file])).toThrow(
    'diff is ^9 in @ydocs/core but ^8 in @ydocs/file',
  );
});

it('rewrites imports, and nothing that only looks like one', () => {
  const code = (main: string, internal: string) => `
    export * from '${main}';
    type T = import("${internal}").T;
    await import('${main}');
    // import '@ydocs/core';
    const hint = "import '@ydocs/core'";`;
  const dir = folder({
    'packages/core/package.json': core.manifest,
    'packages/core/lib/index.js': '',
    'packages/file/package.json': pkg('file').manifest,
    'packages/file/lib/deep/a.d.ts': code('@ydocs/core', '@ydocs/core/internal'),
  });
  assemble(dir);
  expect(readFileSync(join(dir, 'dist/file/lib/deep/a.d.ts'), 'utf8')).toBe(
    code('../../../core/lib/index.js', '../../../core/lib/internal.js'),
  );
  writeFileSync(join(dir, 'packages/file/lib/b.js'), "import '@ydocs/core/secret';");
  expect(() => assemble(dir)).toThrow('@ydocs/core/secret, which no package.json exports');
});

it('refuses an import of an entry with conditions between the assembled packages', () => {
  const exports = { '.': { node: './lib/node.js', default: './lib/index.js' } };
  const dir = folder({
    'packages/a/package.json': pkg('a', { exports }).manifest,
    'packages/a/lib/index.js': "export const where = 'browser';",
    'packages/a/lib/node.js': "export const where = 'node';",
    'packages/b/package.json': pkg('b').manifest,
    'packages/b/lib/index.js': "import { where } from '@ydocs/a'; console.log(where);",
  });
  expect(() => assemble(dir)).toThrow('@ydocs/a, whose conditions');
});

it('finds missing files and undeclared imports in an installed package', () => {
  const dir = folder({
    'package.json': core.manifest,
    LICENSE: '',
    'lib/index.js': "import 'diff/lib'; import 'node:fs'; import '@lumino/signaling';",
  });
  expect(contentFaults(dir)).toEqual([
    '@ydocs/core lacks README.md',
    '@ydocs/core lacks ./lib/internal.js',
    '@ydocs/core imports @lumino/signaling in lib/index.js, but does not depend on it',
  ]);
});
