import assert from 'node:assert/strict';
import { EditorState } from '@codemirror/state';
import { ClientError, connect } from '@ydocs/client';
import { sharedEditor } from '@ydocs/codemirror';
import { watch } from '@ydocs/core';
import { YNotebook } from '@ydocs/notebook';

const notebook = YNotebook.create();
const { id } = notebook.addCell({ cell_type: 'code', source: 'x' });
const sources: string[] = watch(notebook)
  .get()
  .cells.map(({ source }) => source);
assert.deepEqual(sources, ['x']);

const state = EditorState.create({
  doc: 'a\r\nb',
  extensions: sharedEditor(notebook, { part: id }),
});
assert.equal(state.doc.length, 4);

await assert.rejects(connect(notebook, { url: 'http://127.0.0.1/' } as never), /^TypeError: path/);
assert.equal(new ClientError('closed', '').code, 'closed');
notebook.dispose();
