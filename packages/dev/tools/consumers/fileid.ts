import assert from 'node:assert/strict';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { openFileIds } from '@ydocs/fileid';

mkdirSync('project/drafts', { recursive: true });
writeFileSync('project/drafts/tides.txt', 'High tide');
const ids = await openFileIds('project');
const id = await ids.index('drafts/tides.txt');
renameSync('project/drafts', 'project/final');
assert.equal(await ids.getPath(id!), 'final/tides.txt');
await ids.close();
