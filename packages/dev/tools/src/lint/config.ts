import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { boundaries } from './boundaries.js';
import { denseForms, yjsInternals } from './syntax.js';

const tests = '**/test/**';

export default defineConfig(
  {
    ignores: ['**/lib/', '**/dist/', '**/generated/', 'docs/_site/', '.venv/', '**/fixtures/*.js'],
  },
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
    name: 'plain statements',
    files: ['packages/**/*.ts'],
    ignores: [tests],
    rules: {
      'max-depth': ['error', 4],
      'max-lines-per-function': ['error', { max: 60, skipBlankLines: true, skipComments: true }],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...denseForms, ...yjsInternals],
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-void': ['error', { allowAsStatement: true }],
      'one-var': ['error', 'never'],
    },
  },
  {
    files: ['packages/core/src/yjs.ts'],
    rules: { 'no-restricted-syntax': ['error', ...denseForms] },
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
