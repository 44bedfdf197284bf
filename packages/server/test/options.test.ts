import { readdirSync } from 'node:fs';
import { createServer, ServerError } from '@ydocs/server';
import { expect, test } from 'vitest';
import { folder, registry } from './setup.js';

test.each([
  ['registry', { registry: undefined }],
  ['registry', { registry: [] }],
  ['root', { root: undefined }],
  ['log', { log: console }],
  ['authorize', { authorize: true }],
  ['origins', { origins: 'https://example.org' }],
])('a wrong %s is refused by name, and nothing is created', async (name, options) => {
  const { root } = folder();
  const error = await createServer({ root, registry: registry(), ...options }).catch((e) => e);
  expect(error).toBeInstanceOf(ServerError);
  expect(error).toMatchObject({ code: 'invalid', message: expect.stringContaining(name) });
  expect(readdirSync(root)).toEqual([]);
});

test('no options at all are refused too', async () => {
  await expect(createServer(undefined)).rejects.toMatchObject({ code: 'invalid' });
});
