// The file that ties a folder to a shared database.
import { mkdirSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, serve } from './setup.js';

test.each([
  ['names a database', 'ydocs database 1 id\n', /is in a shared database/],
  ['is still being written', '', /is in a shared database/],
  ['has a later format', 'ydocs database 2 id\n', /\.ydocs.database is from a newer server/],
  ['is damaged', 'ydocs datab', /\.ydocs.database does not name a database/],
])('a server without a database leaves a folder alone whose marker %s', async (_, text, cause) => {
  const disk = folder();
  mkdirSync(disk.file('.ydocs'));
  disk.write('.ydocs/database', text);
  await expect(serve(disk)).rejects.toMatchObject({
    code: 'invalid',
    message: expect.stringMatching(cause),
  });
  expect(readdirSync(disk.file('.ydocs'))).toEqual(['database']);
});
