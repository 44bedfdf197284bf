import assert from 'node:assert/strict';
import { JsonFileError, YdocsError } from '@ydocs/base';
import { diffText, mergeJSON, setArray, setMap, setText, type Conflict } from '@ydocs/core';
import { readNotebook } from '@ydocs/nbformat';
import * as Y from 'yjs';

const doc = new Y.Doc();
setText(doc.getText('title'), 'Plan');
setMap(doc.getMap('options'), { grid: true });
setArray(doc.getArray('shapes'), [{ name: 'box' }], (item) => new Y.Map(Object.entries(item)));
assert.deepEqual(doc.getArray('shapes').toJSON(), [{ name: 'box' }]);
assert.deepEqual(diffText('a b', 'a c'), [{ start: 2, end: 3, from: 2, to: 3 }]);

const conflicts: Conflict[] = [];
assert.deepEqual(mergeJSON({}, { a: 1 }, { b: 2 }, '', conflicts), { a: 1, b: 2 });

assert.throws(
  () => readNotebook('<html>'),
  (error) => error instanceof YdocsError && error.cause instanceof JsonFileError,
);
