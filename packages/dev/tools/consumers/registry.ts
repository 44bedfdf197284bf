import assert from 'node:assert/strict';
import { fileType } from '@ydocs/file/type';
import { YNotebook } from '@ydocs/notebook';
import { checkConformance } from '@ydocs/registry/conformance';
import { discover } from '@ydocs/registry/node';

const registry = await discover('.');
const names = registry.list().map(({ name }) => name);
assert.deepEqual(names.sort(), ['blob', 'file', 'notebook']);
assert.equal(registry.forPath('notes.txt'), fileType);

const file = new TextEncoder().encode('{"cells":[],"metadata":{},"nbformat":4,"nbformat_minor":5}');
const notebook = await registry.open('Empty.IPYNB', file);
assert.ok(notebook instanceof YNotebook);
assert.deepEqual(registry.write(notebook), file);
assert.deepEqual(registry.problems, []);

checkConformance(fileType, { samples: ['one\n', 'two\n'] });
