import assert from 'node:assert/strict';
import * as cells from '@ydocs/cells';
import * as core from '@ydocs/core';
import * as file from '@ydocs/file';
import * as nbformat from '@ydocs/nbformat';
import * as notebook from '@ydocs/notebook';
import * as ydocs from 'ydocs';

const bare: Record<string, unknown> = ydocs;
for (const [name, value] of [core, file, cells, notebook, nbformat].flatMap(Object.entries)) {
  assert.equal(bare[name], value, name);
}
assert.throws(() => import.meta.resolve('ydocs/core/internal'), {
  code: 'ERR_PACKAGE_PATH_NOT_EXPORTED',
});
