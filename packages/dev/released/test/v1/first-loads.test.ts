// A replica that loads a file must write the very items that a stored document already holds.
// Otherwise the content is doubled when the two meet.
import type { DocumentType } from '@ydocs/core';
import { blobType, fileType } from '@ydocs/file/type';
import { notebookType } from '@ydocs/notebook/type';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { boardType, bytesOf } from '../fixtures.js';

test.each<[string, number, DocumentType]>([
  ['tides.ipynb', 2907883269, notebookType],
  ['no-ids.ipynb', 2968250563, notebookType],
  ['notes.txt', 2345307616, fileType],
  ['moon.bin', 1692808634, blobType],
  ['plan.board', 3192497319, boardType],
])('%s loads as lineage %d, with the same bytes', (name, lineage, type) => {
  const file = bytesOf(`v1/first-loads/${name}`);
  const model = type.create();
  model.initialize(type.read(file).content);
  expect(model.lineage).toBe(lineage);
  // A defined type also records its version, under a client of its own.
  const others = Y.decodeStateVector(Y.encodeStateVector(model.ydoc));
  others.delete(lineage);
  expect(others.size).toBe(type === boardType ? 1 : 0);
  const load = Y.encodeStateAsUpdate(model.ydoc, Y.encodeStateVector(others));
  expect(load).toEqual(bytesOf(`v1/first-loads/${name}.update`));
  expect(new Uint8Array(type.write(model.getSource(), { like: file }))).toEqual(file);
});
