import assert from 'node:assert/strict';
import { createValidator, validateNotebook, type Issue } from '@ydocs/schema';

const notebook = { nbformat: 4, nbformat_minor: 5, metadata: {}, cells: [] };
assert.equal(validateNotebook(notebook).valid, true);
const issues: Issue[] = validateNotebook({ ...notebook, cells: 1 }).issues;
assert.equal(issues[0].path, '/cells');

const validate = createValidator({ type: 'object', required: ['title'] });
assert.equal(validate({}).issues[0].code, 'required');
