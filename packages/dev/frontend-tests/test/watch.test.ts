import { YAnnotations } from '@ydocs/annotations';
import { watch } from '@ydocs/core';
import { YBlob, YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import { Random, sync } from '@ydocs/test-helpers';
import { Window } from 'happy-dom';
import { derived, get } from 'svelte/store';
import { expect, onTestFinished, test, vi } from 'vitest';
import { outline } from '../../../define/test/outline.js';

function notebookOf(count, minor = 5) {
  const cells = Array.from({ length: count }, (_, i) => ({
    id: `c${i}`,
    cell_type: 'code',
    source: `x = ${i}`,
    metadata: {},
    outputs: [],
  }));
  const notebook = new YNotebook();
  notebook.initialize({ nbformat: 4, nbformat_minor: minor, metadata: {}, cells });
  return notebook;
}

const contentOf = (model) => model.toJSONWithIds?.() ?? model.getSource();

const isFrozen = (value) =>
  typeof value !== 'object' ||
  !value ||
  (Object.isFrozen(value) && Object.values(value).every(isFrozen));

test('a keystroke makes new objects only along its path, and a move makes no new cell', () => {
  const notebook = notebookOf(3);
  const { get } = watch(notebook);
  const before = get();
  notebook.setState('hash', 'abc');
  expect(get()).toBe(before);
  notebook.cells[1].updateSource(0, 0, '# ');
  const after = get();
  expect(after.cells.map((cell, i) => cell === before.cells[i])).toEqual([true, false, true]);
  expect([
    after.metadata === before.metadata,
    after.cells[1].outputs === before.cells[1].outputs,
  ]).toEqual([true, true]);
  expect([before.cells[1].source, isFrozen(after), watch(notebook).get]).toEqual([
    'x = 1',
    true,
    get,
  ]);
  notebook.moveCell(0, 2);
  expect(get().cells.map((cell) => after.cells.indexOf(cell))).toEqual([1, 2, 0]);
});

test('React renders one row of 2,000 again for a keystroke', async () => {
  const window = new Window();
  vi.stubGlobal('window', window)
    .stubGlobal('document', window.document)
    .stubGlobal('navigator', window.navigator)
    .stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  onTestFinished(() => vi.unstubAllGlobals());
  const { act, createElement, memo, useSyncExternalStore } = await import('react');
  const { createRoot } = await import('react-dom/client');
  const notebook = notebookOf(2000);
  const rendered = [];
  const Row = memo(({ cell }) => (rendered.push(cell.id), createElement('p', null, cell.source)));
  function Rows() {
    const { cells } = useSyncExternalStore(watch(notebook).subscribe, watch(notebook).get);
    return cells.map((cell) => createElement(Row, { key: cell.id, cell }));
  }
  const page = window.document.createElement('div');
  const root = createRoot(page);
  await act(() => root.render(createElement(Rows)));
  expect(rendered.splice(0)).toHaveLength(2000);
  await act(() => notebook.cells[700].updateSource(0, 0, '# '));
  expect([rendered, page.children[700].textContent]).toEqual([['c700'], '# x = 700']);
  await act(() => root.unmount());
});

test('it is a Svelte store, of a text, of bytes and of threads', () => {
  const [file, blob] = [new YFile(), new YBlob()];
  file.initialize('one two');
  const notes = new YAnnotations(file, { source: 'urn:a' });
  const seen = [];
  const store = derived(
    [watch(file), watch(notes)],
    ([text, threads]) => `${text} ${threads[0]?.range.start}`,
  );
  const stop = store.subscribe((value) => seen.push(value));
  notes.add({ target: { start: 4, end: 7 }, body: 'Why?' });
  const [{ entries }] = get(watch(notes));
  file.updateSource(0, 0, '> ');
  stop();
  file.updateSource(0, 0, '> ');
  expect([seen[0], seen.at(-1)]).toEqual(['one two undefined', '> one two 6']);
  expect(get(watch(notes))[0].entries).toBe(entries);
  blob.setSource(Uint8Array.of(1));
  const bytes = get(watch(blob));
  blob.dirty = false;
  expect([get(watch(blob)) === bytes, [...bytes]]).toEqual([true, [1]]);
});

function editNotebook(notebook, random) {
  const [at, to] = [0, 0].map(() => random.int(notebook.cells.length));
  const cell = notebook.cells[at];
  random.pick([
    () => cell.updateSource(0, 0, 'y'),
    () => cell.setMetadata('tags', [`${to}`]),
    () => cell.setOutputs?.([{ output_type: 'stream', name: 'stdout', text: `${to}` }]),
    () => notebook.setMetadata('title', `${to}`),
    () => notebook.moveCell(at, to),
    () => notebook.changeCellType(at, random.pick(['code', 'raw'])),
    () => notebook.insertCell(at, { cell_type: 'code', source: 'new' }),
    () => notebook.cells.length > 4 && notebook.deleteCell(at),
  ])();
}

function editOutline(model, random) {
  const [at, to] = [0, 0].map(() => random.int(model.count(['nodes'])));
  random.pick([
    () => model.updateText(['nodes', at, 'text'], 0, 0, 'y'),
    () => model.set(['nodes', at, 'size'], to),
    () => model.push(['nodes', at, 'tags'], 'tag'),
    () => model.set(['notes', `${to}`], 'note'),
    () => model.delete(['notes', `${to}`]),
    () => model.move(['nodes', at], ['nodes', to]),
    () => model.insert(['nodes'], at, { name: `${random.int(1e9)}`, text: '' }),
    () => model.undo(),
  ])();
}

function outlineOf() {
  const model = outline.create();
  model.initialize({ nodes: [...'abc'].map((name) => ({ name, text: name })) });
  return model;
}

test.each([
  ['a notebook', () => notebookOf(6), editNotebook],
  ['a notebook without ids', () => notebookOf(6, 4), editNotebook],
  ['a defined type', outlineOf, editOutline],
])('the snapshot of %s equals its content, heard or asked for', (_, create, edit) => {
  for (const seed of [1, 2, 3]) {
    const random = new Random(seed);
    const [heard, asked] = [create(), create()];
    let last;
    watch(heard).subscribe((snapshot) => (last = snapshot));
    for (let step = 0; step < 80; step++) {
      edit(random.pick([heard, asked]), random);
      if (random.oneIn(5)) sync(heard, asked);
      expect(last).toEqual(contentOf(heard));
      if (random.oneIn(3)) expect(watch(asked).get()).toEqual(contentOf(asked));
    }
  }
});
