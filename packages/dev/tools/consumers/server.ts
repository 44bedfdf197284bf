import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { YFile } from '@ydocs/file';
import { fileType } from '@ydocs/file/type';
import { Registry } from '@ydocs/registry';
import { createServer, readHistory, restoreVersion } from '@ydocs/server';

mkdirSync('served');
writeFileSync('served/tides.txt', 'High tide\n');
const registry = new Registry([fileType]);
const server = await createServer({ root: 'served', registry });
const url = await server.listen();

const session = `${url}api/collaboration/session/tides.txt`;
assert.equal((await fetch(session, { method: 'PUT' })).status, 403);
assert.equal((await fetch(`${session}?token=${server.token}`, { method: 'PUT' })).status, 201);

const room = await server.room<YFile>('tides.txt');
await room.edit((file) => file.updateSource(0, 4, 'Low'), { author: 'Editor' });
await server.close();
assert.equal(readFileSync('served/tides.txt', 'utf8'), 'Low tide\n');

const { versions } = await readHistory('served/tides.txt', { registry });
await restoreVersion('served/tides.txt', versions[0].id, { registry });
assert.equal(readFileSync('served/tides.txt', 'utf8'), 'High tide\n');
