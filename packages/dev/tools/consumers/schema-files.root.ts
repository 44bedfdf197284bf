import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createValidator } from '@ydocs/schema';
import { validateNotebook } from 'ydocs';

const url = new URL(import.meta.resolve('ydocs/schemas/nbformat/v4.5.schema.json'));
const notebook = { nbformat: 4, nbformat_minor: 5, metadata: {}, cells: [] };
for (const validate of [validateNotebook, createValidator(JSON.parse(readFileSync(url, 'utf8')))]) {
  assert.equal(validate(notebook).valid, true);
  assert.equal(validate({ ...notebook, cells: 1 }).valid, false);
}
