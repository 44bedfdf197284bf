import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import { bindDocument, memoryBackend, openStore, type RestoreOptions } from '@ydocs/store';
import { sync } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import * as Y from 'yjs';

function content(...sources: string[]) {
  const cells = sources.map((source) => ({
    id: source[0],
    cell_type: 'code',
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  }));
  return { nbformat: 4, nbformat_minor: 5, metadata: { title: sources[0] }, cells } as never;
}

const throughModel: RestoreOptions = {
  apply: (present, past) =>
    new YNotebook({ ydoc: present }).setSource(new YNotebook({ ydoc: past }).getSource()),
};

async function edited() {
  const store = await openStore(memoryBackend(), { retention: { recentUpdates: 0 } });
  const notebook = new YNotebook();
  const binding = await bindDocument(store, 'a', notebook.ydoc);
  notebook.initialize(content('alpha', 'beta', 'gamma'));
  const original = notebook.toJSON();
  notebook.moveCell(0, 2);
  notebook.deleteCell(0);
  notebook.getCell(0).updateSource(0, 0, '# ');
  notebook.setMetadata('title', 'changed');
  notebook.setState('path', 'renamed.ipynb');
  await binding.flush();
  await store.compact('a');
  return { store, notebook, original };
}

it.each([
  ['on the bare document', {}],
  ['through the model', throughModel],
])('restores a notebook %s, for our replicas and stock ones', async (_, options) => {
  const { store, notebook, original } = await edited();
  const stock = new StockNotebook();
  sync(notebook.ydoc, stock.ydoc);
  const [{ lineage }, unmoved] = [notebook, notebook.getCell(0)];
  await store.history('a').restore(1, options);
  sync(notebook.ydoc, stock.ydoc);
  expect(notebook.toJSON()).toEqual(original);
  expect(stock.cells.map((cell) => cell.getSource())).toEqual(['alpha', 'beta', 'gamma']);
  expect([notebook.lineage, notebook.getState('path')]).toEqual([lineage, 'renamed.ipynb']);
  expect(notebook.getCell(2)).toBe(unmoved);
  stock.dispose();
  await store.close();
});

it('keeps typing in a cell that a restore through the model moves back', async () => {
  const { store, notebook } = await edited();
  const offline = new YNotebook();
  sync(notebook.ydoc, offline.ydoc);
  for (const cell of offline.cells) cell.updateSource(cell.source.length, cell.source.length, '!');
  await store.history('a').restore(1, throughModel);
  for (let i = 0; i < 2; i++) sync(notebook.ydoc, offline.ydoc);
  expect(notebook.cells.map((cell) => cell.getSource())).toEqual(['alpha!', 'beta', 'gamma!']);
  await store.close();
});

it.each([
  ['on the bare document', {}],
  ['through the model', throughModel],
])('restores another lineage %s without adopting it', async (_, options) => {
  const { store, notebook } = await edited();
  const other = new YNotebook();
  other.initialize(content('delta', 'alpha'));
  const { lineage } = notebook;
  await store
    .history('a')
    .keep({ update: Y.encodeStateAsUpdate(other.ydoc) }, { label: 'Old client' });
  await store.history('a').restore('Old client', options);
  expect([notebook.toJSON(), notebook.lineage]).toEqual([other.toJSON(), lineage]);
  await store.close();
});
