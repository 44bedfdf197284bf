import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as everything from '@ydocs/schema';
import { expect, it, onTestFinished } from 'vitest';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

it('validates notebooks without eval, and loads ajv only for createValidator', () => {
  const script = `
    import { createRequire } from 'node:module';
    import * as schema from '@ydocs/schema';
    const loaded = () => Object.keys(createRequire(import.meta.url).cache).length > 0;
    const { valid } = schema.validateNotebook({ nbformat: 4, nbformat_minor: 5, metadata: {}, cells: [] });
    const result = { names: Object.keys(schema).sort(), valid, before: loaded() };
    if (process.argv[1]) result.compiled = [schema.createValidator({ type: 'string' })(1).valid, loaded()];
    console.log(JSON.stringify(result));`;
  const expected = { names: Object.keys(everything).sort(), valid: true, before: false };
  const strict = node(
    '--disallow-code-generation-from-strings',
    '--input-type=module',
    '-e',
    script,
  );
  expect(JSON.parse(strict.stdout)).toEqual(expected);
  expect(JSON.parse(node('--input-type=module', '-e', script, 'compile').stdout)).toEqual({
    ...expected,
    compiled: [false, true],
  });
});

it('finds changed and stale schema files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'schemas-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const run = (...args: string[]) =>
    node('--import', 'tsx', 'scripts/write-schemas.ts', ...args, folder);
  run();
  expect(run('--check').status).toBe(0);
  writeFileSync(join(folder, 'nbformat/v4.5.schema.json'), '{}');
  writeFileSync(join(folder, 'old.json'), '{}');
  const { status, stderr } = run('--check');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /old\.json has no zod definition\n.*v4\.5\.schema\.json is missing or differs/,
  );
});
