import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { replaceFile } from '@ydocs/base/node';
import { openFileIds } from '@ydocs/fileid';
import { expect, it, onTestFinished } from 'vitest';

function folder() {
  const root = fs.mkdtempSync(join(tmpdir(), 'ydocs-base-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  return root;
}

const modeOf = (path: string) => fs.statSync(path).mode & 0o777;

it('replaces a file with its mode, or leaves all as it was', async () => {
  const root = folder();
  const file = join(root, 'a');
  fs.writeFileSync(file, 'old');
  fs.chmodSync(file, 0o750);
  expect(await replaceFile(file, 'no', { proceed: async () => false })).toBe(false);
  await expect(
    replaceFile(file, 'no', { proceed: () => Promise.reject(new Error('stop')) }),
  ).rejects.toThrow('stop');
  expect([fs.readdirSync(root), fs.readFileSync(file, 'utf8')]).toEqual([['a'], 'old']);

  expect(await replaceFile(file, 'new')).toBe(true);
  await replaceFile(join(root, 'b'), '', { model: file });
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect([modeOf(file), modeOf(join(root, 'b'))]).toEqual([0o750, 0o640]);
});

it('makes the state folder private and ignored by git, also without a server', async () => {
  const root = folder();
  await (await openFileIds(root)).close();
  expect(modeOf(join(root, '.ydocs'))).toBe(0o700);
  expect(fs.readFileSync(join(root, '.ydocs/.gitignore'), 'utf8')).toBe('*\n');
});
