import assert from 'node:assert/strict';
import { YCodeCell } from '@ydocs/cells';
import { YDocument } from '@ydocs/core';
import { readNotebook, writeNotebook } from '@ydocs/nbformat';
import { YNotebook } from '@ydocs/notebook';
import { validateNotebook } from '@ydocs/schema';
import * as Y from 'yjs';

const cell = { id: 'a', cell_type: 'code', execution_count: null, metadata: {}, outputs: [] };
const like = JSON.stringify({
  cells: [{ ...cell, source: 'x = 1' }],
  metadata: {},
  nbformat: 4,
  nbformat_minor: 5,
});

const ours = new YNotebook();
const theirs = new YNotebook({ ydoc: new Y.Doc() });
ours.initialize(readNotebook(like).content);
Y.applyUpdate(theirs.ydoc, Y.encodeStateAsUpdate(ours.ydoc));
ours.getCell(0).updateSource(0, 1, 'y');
theirs.getCell(0).updateSource(5, 5, '0');
Y.applyUpdate(ours.ydoc, Y.encodeStateAsUpdate(theirs.ydoc));

assert.ok(ours instanceof YDocument);
assert.ok(ours.getCellById('a') instanceof YCodeCell);
assert.deepEqual(validateNotebook(ours.toJSON()).issues, []);
const saved = new TextDecoder().decode(writeNotebook(ours.toJSON(), { like }));
assert.equal(saved, like.replace('x = 1', 'y = 10'));
