import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';

const demo = (...args: string[]) =>
  spawnSync(process.execPath, ['--import', 'tsx', 'packages/examples/demo/src/main.ts', ...args], {
    encoding: 'utf8',
  });

it('saves the moved cell with the text typed in it, and prints the diff', () => {
  const { status, stdout } = demo();
  const copy = /^Wrote (.*)$/m.exec(stdout)![1];
  const { cells } = JSON.parse(readFileSync(copy, 'utf8'));
  const { first } = JSON.parse(readFileSync(`${copy}.annotations.json`, 'utf8'));
  rmSync(dirname(copy), { recursive: true });
  expect(status).toBe(0);
  expect(cells[2]).toMatchObject({ id: 'rate', source: ['rate = 0.05  # typed during a move'] });
  expect(first.items).toMatchObject([
    { motivation: 'commenting' },
    { body: [{ 'ydocs:status': 'accepted' }] },
  ]);
  expect(stdout).toContain('the comment is now on "typed during a move"');
  expect(stdout).toContain('The result is valid.');
  expect(stdout).toMatch(/^\+ +"rate = 0.05 {2}# typed during a move"$/m);
});

it('names a file that it cannot open', () => {
  expect(demo('LICENSE')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/LICENSE: .*JSON/),
  });
});
