import { defineDocumentType, sharedText } from '@ydocs/define';
import { YFile } from '@ydocs/file';
import { blobType, fileType } from '@ydocs/file/type';
import { notebookType } from '@ydocs/notebook/type';
import { checkConformance, ConformanceError } from '@ydocs/registry/conformance';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { notebookFile } from './helpers.js';

const samples = ['one\r\ntwo\r\n', 'one\nthree 😀\n'];

function failures(type: any, options: any = { samples }) {
  try {
    checkConformance(type, options);
    return {};
  } catch (error) {
    if (error instanceof ConformanceError) return error.failures;
    throw error;
  }
}

it('passes the built-in types', () => {
  const notebooks = [notebookFile('a', 'b', 'c'), notebookFile('c', 'a'), notebookFile('d')];
  expect(failures(fileType)).toEqual({});
  expect(failures(blobType, { samples: [Uint8Array.of(0, 255), ''] })).toEqual({});
  expect(failures(notebookType, { samples: notebooks })).toEqual({});
  const edit = (notebook: any, step: number) => {
    notebook.getCell(0).updateSource(0, 0, String(step));
    notebook.moveCell(0, step % notebook.cells.length);
  };
  expect(failures(notebookType, { samples: notebooks, edit })).toEqual({});
});

it('passes a defined type', () => {
  const item = z.object({ text: sharedText(), done: z.boolean().default(false) });
  const schema = z.object({ items: z.array(item), tags: z.record(z.string(), z.number()) });
  const type = defineDocumentType({ name: 'list', version: 1, extensions: ['.list'], schema });
  const files = [
    { version: 1, items: [{ text: 'a' }, { text: 'b', done: true }], tags: { x: 1 } },
    { version: 1, items: [{ text: 'b!' }], tags: { y: 2 } },
  ];
  expect(failures(type, { samples: files.map((file) => JSON.stringify(file)) })).toEqual({});
});

const flawed = (flaw: (file: any) => unknown) => ({
  ...fileType,
  create(options: any) {
    const file = new YFile(options);
    flaw(file);
    return file;
  },
});

it.each([
  ['round trip', { ...fileType, write: (text: string) => fileType.write(text.trim()) }],
  [
    'first load',
    flawed(
      (file) =>
        (file.initialize = (text: string) => file.transact(() => file.setSource(text), false)),
    ),
  ],
  ['merge', flawed((file) => (file.merge = () => []))],
  [
    'convergence',
    // Keeps whichever text it heard of last.
    flawed((file) => {
      let text = '';
      const map = file.ydoc.getMap('texts');
      map.observe((event: any) => (text = map.get([...event.keysChanged].at(-1))));
      file.setSource = (value: string) => map.set(String(file.ydoc.clientID), value);
      file.getSource = () => text || file.ysource.toString();
    }),
  ],
  ['signals', flawed((file) => (file._changed.emit = () => {}))],
  ['undo', flawed((file) => (file.undoManager.scope.length = 0))],
  ['disposal', flawed((file) => file.ysource.observe(() => file._changed.emit({})))],
])('finds a fault of %s', (check, type) => {
  expect(failures(type)).toHaveProperty(check);
});

it('refuses samples that prove nothing', () => {
  expect(() => checkConformance(fileType, { samples: ['a'] })).toThrow('two or more');
  expect(() => checkConformance(fileType, { samples: ['a', 'a'] })).toThrow('the same content');
});
