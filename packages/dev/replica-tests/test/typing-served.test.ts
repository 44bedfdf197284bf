import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import { send } from '@ydocs/test-helpers';
import { describe, expect, test } from 'vitest';
import {
  ipynb,
  serve,
  sourcesIn,
  sourcesOf,
  start,
  type,
  until,
} from '../../../server/test/setup.js';

const kinds = { ydocs: () => new YNotebook(), stock: () => new StockNotebook() };
const textsOf = ({ stranded }) => stranded.map(({ text }) => text);

/** A served notebook, and a model for each kind that has had it and is now offline. */
async function offline(...names) {
  const server = await start({ 'n.ipynb': ipynb() });
  const models = [];
  for (const name of names) {
    const client = await server.open('n.ipynb', { model: kinds[name]() });
    await client.leave();
    models.push(client.model);
  }
  return { server, models };
}

async function visit(server, model) {
  const client = await server.open('n.ipynb', { model });
  await client.save();
  await client.leave();
}

describe.each([
  ['ydocs', 'ydocs'],
  ['ydocs', 'stock'],
  ['stock', 'ydocs'],
  ['stock', 'stock'],
])('a %s mover and a %s typist who never meet', (...names) => {
  test.each([
    ['the typing comes first', false, false],
    ['the move comes first', true, false],
    ['the server restarts after the typing', false, true],
    ['the server restarts after the move', true, true],
  ])(
    'both reach the file, with no gap or double on the way, when %s',
    async (_, isMoveFirst, restarts) => {
      const { server: first, models } = await offline(...names);
      models[0].moveCell(0, 2);
      for (const letter of 'xyz') type(models[1].cells[0], letter);
      models[1].cells[0].updateSource(6, 7, '-');
      if (!isMoveFirst) models.reverse();
      await visit(first, models[0]);
      if (restarts) await first.server.close();
      const server = restarts ? await serve(first.disk) : first;
      const watcher = await server.open('n.ipynb', { model: kinds.stock() });
      const seen = new Set();
      watcher.model.ydoc.on('update', () => seen.add(sourcesOf(watcher.model).join()));
      await visit(server, models[1]);
      await watcher.save();
      expect(sourcesIn(server.read('n.ipynb'))).toEqual(['beta', 'gamma', 'alphax-z']);
      expect([...seen]).toEqual(['beta,gamma,alphax-z']);
    },
  );
});

test('a stock deletion strands nothing that its author had seen', async () => {
  const { open } = await start({ 'n.ipynb': ipynb() });
  const [a, b] = [await open('n.ipynb', { model: kinds.stock() }), await open('n.ipynb')];
  type(b.model.cells[0], '!');
  await until(() => expect(sourcesOf(a.model)[0]).toBe('alpha!'));
  a.model.deleteCell(0);
  await until(() => expect(sourcesOf(b.model)).toEqual(['beta', 'gamma']));
  expect(b.model.stranded).toEqual([]);
});

test.each([
  ['ydocs', false],
  ['stock', false],
  ['ydocs', true],
  ['stock', true],
])(
  'typing by %s in a cell that left the file is stranded, and in a version (restart: %s)',
  async (name, restarts) => {
    const { server: first, models } = await offline(name);
    type(models[0].cells[0], ' typed');
    const watcher = await first.open('n.ipynb');
    first.write('n.ipynb', ipynb({ b: 'beta', c: 'gamma' }));
    await until(() => expect(watcher.model.cells).toHaveLength(2));
    first.write('n.ipynb', ipynb());
    await until(() => expect(watcher.model.cells).toHaveLength(3));
    if (restarts) await first.server.close();
    const server = restarts ? await serve(first.disk) : first;
    await visit(server, models[0]);
    const { model, save } = await server.open('n.ipynb');
    expect([sourcesOf(model), textsOf(model)]).toEqual([['alpha', 'beta', 'gamma'], [' typed']]);
    model.stranded[0].dismiss();
    await save();
    const room = await server.server.room('n.ipynb');
    const versions = await room.versions();
    const kept = versions.filter(({ label }) => label?.startsWith('Typing'));
    expect(kept).toHaveLength(1);
    expect(Buffer.from(await room.read(kept[0].id)).toString()).toContain(' typed');
  },
);

test('a stock move of a replay that the server has dropped for another doubles nothing', async () => {
  const { server, models } = await offline('ydocs', 'ydocs', 'stock');
  const [mover, typist, stock] = models;
  mover.moveCell(0, 1);
  await visit(server, mover);
  type(typist.cells[0], 'x');
  // The server replays what it is sent of the typing, and stock gets that replay.
  const early = kinds.stock();
  send(typist, early);
  await visit(server, early);
  await visit(server, stock);
  // The typist's own replay reaches further, and so wins.
  type(typist.cells[0], 'y');
  send(mover, typist);
  await visit(server, typist);
  stock.moveCell(1, 2);
  await visit(server, stock);
  expect(sourcesIn(server.read('n.ipynb'))).toEqual(['beta', 'gamma', 'alphaxy']);
});
