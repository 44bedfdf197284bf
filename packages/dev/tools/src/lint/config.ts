import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { boundaries } from './boundaries.js';

const tests = '**/test/**';

const internal = '/^_(item|start|map|searchMarker|transaction|transactionCleanups)$/';
const yjsInternals = [
  `MemberExpression[computed=false][object.type!='ThisExpression'][property.name=${internal}]`,
  `MemberExpression[property.value=${internal}]`,
  `ObjectPattern > Property[key.name=${internal}]`,
  "MemberExpression[property.name='clients'][object.property.name='store']",
].map((selector) => ({ selector, message: 'Yjs internals belong in packages/core/src/yjs.ts.' }));

export default defineConfig(
  { ignores: ['**/lib/', '**/dist/', '**/generated/', 'docs/_site/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: [tests], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    name: 'source',
    files: ['packages/**/*.ts'],
    ignores: [tests],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/ignore': ['/generated/'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // The cycle rule skips type imports, so those must leave no import behind.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    name: 'Yjs internals',
    files: ['packages/**/*.ts'],
    ignores: [tests, 'packages/core/src/yjs.ts'],
    rules: { 'no-restricted-syntax': ['error', ...yjsInternals] },
  },
  {
    name: 'published source',
    files: ['packages/*/src/**/*.ts'],
    plugins: { ydocs: { rules: { boundaries } } },
    rules: {
      'ydocs/boundaries': 'error',
      'no-console': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  { files: ['packages/cli/**'], rules: { 'no-console': 'off' } },
);
